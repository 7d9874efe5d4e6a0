"""Answers the queries of a fuzzyDL file with fuzzy-dl-owl2, one line each, in the words of `crispify run`.

The package reads CONFIG.ini from the working folder, and writes its logs there.
"""
import sys

from fuzzy_dl_owl2.fuzzydl.exception.inconsistent_ontology_exception import InconsistentOntologyException
from fuzzy_dl_owl2.fuzzydl.parser import DLParserFast

knowledge_base, queries = DLParserFast.get_kb(sys.argv[1])
for query in queries:
    try:
        if query is queries[0]:
            knowledge_base.solve_kb()
        solution = query.solve(knowledge_base)
        answer = solution.get_solution() if solution.is_consistent_kb() else 'inconsistent'
    except InconsistentOntologyException:
        answer = 'inconsistent'
    print(f'{query}\t{answer}')
