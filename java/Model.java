import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.semanticweb.HermiT.model.Atom;
import org.semanticweb.HermiT.model.DLPredicate;
import org.semanticweb.HermiT.model.Equality;
import org.semanticweb.HermiT.model.Individual;
import org.semanticweb.HermiT.tableau.ExtensionManager;
import org.semanticweb.HermiT.tableau.ExtensionTable;
import org.semanticweb.HermiT.tableau.Node;
import org.semanticweb.HermiT.tableau.Tableau;

/** What a finished tableau says of some individuals: exact for class names and simple roles, until the next test. */
final class Model {
    private final ExtensionManager extensions;
    private final Map<Individual, Node> nodes;
    private final Map<Node, List<Individual>> namesOfNodes = new HashMap<>();

    Model(Tableau tableau, Map<Individual, Node> nodes) {
        this.extensions = tableau.getExtensionManager();
        this.nodes = nodes;
    }

    boolean holds(Atom atom) {
        Node first = nodes.get(atom.getArgument(0)).getCanonicalNode();
        if (atom.getArity() == 1) return extensions.containsAssertion(atom.getDLPredicate(), first);
        Node second = nodes.get(atom.getArgument(1)).getCanonicalNode();
        return extensions.containsAssertion(atom.getDLPredicate(), first, second);
    }

    /** Visits each true atom of these predicates, and says whether it was derived without any choice. */
    void forEachAtom(Set<DLPredicate> predicates, BiConsumer<Atom, Boolean> visit) {
        nodes.forEach((name, node) ->
            namesOfNodes.computeIfAbsent(node.getCanonicalNode(), key -> new ArrayList<>()).add(name));
        if (predicates.contains(Equality.INSTANCE)) forEachEquality(visit);
        forEachRow(extensions.getBinaryExtensionTable(), predicates, visit);
        forEachRow(extensions.getTernaryExtensionTable(), predicates, visit);
    }

    private void forEachEquality(BiConsumer<Atom, Boolean> visit) {
        for (List<Individual> names : namesOfNodes.values()) {
            for (int index = 1; index < names.size(); index++) {
                for (Individual earlier : names.subList(0, index)) {
                    Individual later = names.get(index);
                    visit.accept(Atom.create(Equality.INSTANCE, earlier, later), isForced(earlier) && isForced(later));
                }
            }
        }
    }

    private void forEachRow(ExtensionTable table, Set<DLPredicate> predicates, BiConsumer<Atom, Boolean> visit) {
        ExtensionTable.Retrieval rows = table.createRetrieval(new boolean[table.getArity()], ExtensionTable.View.TOTAL);
        for (rows.open(); !rows.afterLast(); rows.next()) {
            Object[] row = rows.getTupleBuffer();
            if (!predicates.contains(row[0])) continue;
            DLPredicate predicate = (DLPredicate) row[0];
            for (Individual subject : namesOf(row[1])) {
                boolean forced = rows.getDependencySet().isEmpty() && isForced(subject);
                if (row.length == 2) visit.accept(Atom.create(predicate, subject), forced);
                else for (Individual object : namesOf(row[2])) {
                    visit.accept(Atom.create(predicate, subject, object), forced && isForced(object));
                }
            }
        }
    }

    private List<Individual> namesOf(Object node) {
        return namesOfNodes.getOrDefault(node, Collections.emptyList());
    }

    /** Whether no choice merged the individual into its present node. */
    private boolean isForced(Individual individual) {
        return nodes.get(individual).getCanonicalNodeDependencySet().isEmpty();
    }
}
