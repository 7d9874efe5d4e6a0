import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.HermiT.model.Atom;
import org.semanticweb.HermiT.model.AtomicConcept;
import org.semanticweb.HermiT.model.AtomicRole;
import org.semanticweb.HermiT.model.DLPredicate;
import org.semanticweb.HermiT.model.Equality;
import org.semanticweb.HermiT.model.Individual;
import org.semanticweb.HermiT.tableau.Node;
import org.semanticweb.HermiT.tableau.ReasoningTaskDescription;
import org.semanticweb.HermiT.tableau.Tableau;

/**
 * Questions to one ontology, all answered by satisfiability tests on its one tableau, and none by HermiT's own
 * retrieval. An atom is entailed if it was derived without a choice, or if its negation has no model.
 */
final class Questions {
    private static final Set<Atom> NONE = Collections.emptySet();
    private static final Individual ANY_ELEMENT = Individual.createAnonymous("any");

    private final Tableau tableau;
    private final Set<Individual> individuals;
    private final boolean hasNominals;
    private Boolean consistent;

    Questions(Reasoner reasoner) {
        tableau = reasoner.getTableau();
        individuals = new LinkedHashSet<>(reasoner.getDLOntology().getAllIndividuals());
        individuals.removeIf(individual -> individual.getIRI().startsWith("internal:"));
        hasNominals = reasoner.getDLOntology().hasNominals();
    }

    /** An atom is +class,individual or -class,individual. A name that starts with _: is anonymous. */
    List<String> satisfiable(List<String> tests) {
        List<String> results = new ArrayList<>();
        for (String test : tests) {
            Set<Atom> positive = new HashSet<>();
            Set<Atom> negative = new HashSet<>();
            for (String word : test.isEmpty() ? new String[0] : test.split(" ")) {
                String[] names = word.substring(1).split(",");
                Individual subject = names[1].startsWith("_:")
                    ? Individual.createAnonymous(names[1]) : Individual.create(names[1]);
                (word.charAt(0) == '+' ? positive : negative).add(Atom.create(AtomicConcept.create(names[0]), subject));
            }
            results.add(String.valueOf(isSatisfiable(positive, negative)));
        }
        return results;
    }

    /** A question is a class, then the individuals that matter, unless all do. */
    List<String> instances(List<String> questions) {
        List<DLPredicate> concepts = new ArrayList<>();
        Map<DLPredicate, Set<String>> among = new HashMap<>();
        for (String question : questions) {
            List<String> words = Arrays.asList(question.split(" "));
            DLPredicate concept = AtomicConcept.create(words.get(0));
            concepts.add(concept);
            if (words.size() > 1) among.computeIfAbsent(concept, key -> new HashSet<>()).addAll(words);
        }
        return retrieve(concepts, atom ->
            !among.containsKey(atom.getDLPredicate()) || among.get(atom.getDLPredicate()).contains(nameAt(atom, 0)));
    }

    List<String> related(List<String> roles) {
        return retrieve(predicates(roles, AtomicRole::create), atom -> true);
    }

    List<String> same() {
        return retrieve(Collections.singletonList(Equality.INSTANCE), atom -> true);
    }

    List<String> subsumers(List<String> classes) {
        List<DLPredicate> concepts = predicates(classes, AtomicConcept::create);
        Set<DLPredicate> wanted = new HashSet<>(concepts);
        List<String> results = new ArrayList<>();
        for (DLPredicate concept : concepts) {
            Set<Atom> assumed = Collections.singleton(Atom.create(concept, ANY_ELEMENT));
            List<String> names = new ArrayList<>();
            for (Atom atom : entailed(assumed, Collections.singleton(ANY_ELEMENT), wanted, any -> true)) {
                names.add(((AtomicConcept) atom.getDLPredicate()).getIRI());
            }
            results.add(String.join(" ", names));
        }
        return results;
    }

    private static List<DLPredicate> predicates(List<String> names, Function<String, DLPredicate> create) {
        List<DLPredicate> predicates = new ArrayList<>();
        for (String name : names) predicates.add(create.apply(name));
        return predicates;
    }

    private static String nameAt(Atom atom, int position) {
        return ((Individual) atom.getArgument(position)).getIRI();
    }

    private List<String> retrieve(List<DLPredicate> predicates, Predicate<Atom> matters) {
        Map<DLPredicate, List<String>> found = new HashMap<>();
        for (DLPredicate predicate : predicates) found.put(predicate, new ArrayList<>());
        for (Atom atom : entailed(NONE, individuals, found.keySet(), matters)) {
            for (int position = 0; position < atom.getArity(); position++) {
                found.get(atom.getDLPredicate()).add(nameAt(atom, position));
            }
        }
        List<String> results = new ArrayList<>();
        for (DLPredicate predicate : predicates) results.add(String.join(" ", found.get(predicate)));
        return results;
    }

    /** The atoms of these predicates on these individuals that follow from the assumptions; none if they clash. */
    private List<Atom> entailed(
        Set<Atom> assumed, Set<Individual> subjects, Set<DLPredicate> predicates, Predicate<Atom> matters
    ) {
        List<Atom> entailed = new ArrayList<>();
        Model first = findModel(assumed, NONE, subjects);
        if (first == null) return entailed;
        Set<Atom> open = new LinkedHashSet<>();
        first.forEachAtom(predicates, (atom, forced) -> (forced ? entailed : open).add(atom));
        open.removeIf(matters.negate());
        // One model can refute many atoms, so they are denied together, and in smaller groups while that fails.
        for (int size = open.size(); !open.isEmpty();) {
            Set<Atom> denied = new HashSet<>();
            for (Atom atom : open) if (denied.add(atom) && denied.size() == size) break;
            Model model = findModel(assumed, denied, subjects);
            if (model != null || denied.size() == 1) open.removeAll(denied);
            if (model != null) open.removeIf(atom -> !model.holds(atom));
            else if (denied.size() == 1) entailed.addAll(denied);
            size = model != null ? denied.size() * 2 : Math.max(1, denied.size() / 2);
        }
        return entailed;
    }

    private boolean isSatisfiable(Set<Atom> positive, Set<Atom> negative) {
        if (positive.isEmpty() && negative.isEmpty()) return isConsistent();
        return findModel(positive, negative, Collections.emptySet()) != null;
    }

    private boolean isConsistent() {
        if (consistent == null) consistent = run(true, NONE, NONE, null);
        return consistent;
    }

    /** Null if there is none. Without nominals, consistent facts say nothing about a new individual. */
    private Model findModel(Set<Atom> positive, Set<Atom> negative, Set<Individual> subjects) {
        boolean needsFacts = hasNominals || subjects == individuals
            || mentionsFacts(positive) || mentionsFacts(negative);
        if (!needsFacts && !isConsistent()) return null;
        Map<Individual, Node> nodes = new HashMap<>();
        for (Individual subject : subjects) nodes.put(subject, null);
        boolean found = run(needsFacts, positive, negative, nodes);
        if (found) consistent = true;
        return found ? new Model(tableau, nodes) : null;
    }

    private boolean mentionsFacts(Collection<Atom> atoms) {
        return atoms.stream().anyMatch(atom -> individuals.contains(atom.getArgument(0)));
    }

    private boolean run(boolean withFacts, Set<Atom> positive, Set<Atom> negative, Map<Individual, Node> nodes) {
        ReasoningTaskDescription task = ReasoningTaskDescription.isABoxSatisfiable();
        return tableau.isSatisfiable(withFacts, false, positive, negative, null, null, nodes, task);
    }
}
