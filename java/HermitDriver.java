import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/**
 * Keeps HermiT running for many questions. A request is one line, and so is its reply: "ok" or "error", then fields.
 * Tabs part the fields of a line, and blanks the words of a field.
 *
 * <pre>
 * load        the ontology in functional syntax, as Base64
 * satisfiable a field for each test: its atoms        a field for each: true or false
 * instances   a field for each class and its subjects for each: its individuals
 * related     a field for each simple role            for each: subject, object, subject, object, ...
 * same                                                one field of such pairs
 * subsumers   a field for each class                  for each: its subsumers; none if it is unsatisfiable
 * </pre>
 *
 * The source suits Java 8.
 */
public final class HermitDriver {
    private static final long STACK_BYTES = 1L << 30;

    private Questions questions;

    public static void main(String[] arguments) throws IOException {
        BlockingQueue<String> requests = new LinkedBlockingQueue<>();
        PrintStream replies = System.out;
        System.setOut(System.err);
        new Thread(null, () -> new HermitDriver().serve(requests, replies), "hermit", STACK_BYTES).start();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.US_ASCII));
        for (String line = input.readLine(); line != null; line = input.readLine()) requests.add(line);
        // The input ends when the caller does, however it dies, and nobody waits for the answer any more.
        Runtime.getRuntime().halt(0);
    }

    private void serve(BlockingQueue<String> requests, PrintStream replies) {
        while (true) {
            List<String> reply = new ArrayList<>(Arrays.asList("ok"));
            try {
                List<String> request = Arrays.asList(requests.take().split("\t", -1));
                reply.addAll(answer(request.get(0), request.subList(1, request.size())));
            } catch (Throwable failure) {
                questions = null;
                reply = Arrays.asList("error", failure.toString().replaceAll("\\s+", " "));
            }
            replies.println(String.join("\t", reply));
            replies.flush();
        }
    }

    private List<String> answer(String command, List<String> fields) throws Exception {
        switch (command) {
            case "load":
                questions = null;
                questions = new Questions(new Reasoner(new Configuration(), parse(fields.get(0))));
                return new ArrayList<>();
            case "satisfiable":
                return questions.satisfiable(fields);
            case "instances":
                return questions.instances(fields);
            case "related":
                return questions.related(fields);
            case "same":
                return questions.same();
            case "subsumers":
                return questions.subsumers(fields);
            default:
                throw new IllegalArgumentException("unknown request " + command);
        }
    }

    private static OWLOntology parse(String base64) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        byte[] text = Base64.getDecoder().decode(base64);
        OWLOntology ontology = manager.loadOntologyFromOntologyDocument(new ByteArrayInputStream(text));
        // The manager tries every parser, and some of them accept nearly anything.
        if (manager.getOntologyFormat(ontology).toString().contains("Functional")) return ontology;
        throw new IllegalArgumentException("the ontology is not in functional syntax");
    }
}
