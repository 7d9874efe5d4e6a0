"""Closes a Turtle file under OWL 2 RL with owlrl, then runs SPARQL on it. JSON comes in, and JSON goes out."""
import json
import sys

import owlrl
import rdflib

request = json.load(sys.stdin)
graph = rdflib.Graph().parse(data=request['turtle'], format='turtle')
owlrl.DeductiveClosure(owlrl.OWLRL_Semantics).expand(graph)
json.dump([sorted([str(term) for term in row] for row in graph.query(query)) for query in request['queries']], sys.stdout)
