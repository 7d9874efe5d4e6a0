import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;
import org.semanticweb.owlapi.profiles.OWL2ELProfile;
import org.semanticweb.owlapi.profiles.OWL2QLProfile;
import org.semanticweb.owlapi.profiles.OWL2RLProfile;
import org.semanticweb.owlapi.profiles.OWLProfile;

/** Reads one path a line. Prints a line for each finding: the file's number, a profile or "error", and the message. */
public final class ProfileReport {
  private static final Map<String, OWLProfile> PROFILES = Map.of(
      "DL", new OWL2DLProfile(), "EL", new OWL2ELProfile(), "QL", new OWL2QLProfile(), "RL", new OWL2RLProfile());
  private static final PrintStream OUT = new PrintStream(System.out, false, StandardCharsets.UTF_8);

  public static void main(String[] arguments) throws IOException {
    BufferedReader paths = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    int number = 0;
    for (String path = paths.readLine(); path != null; path = paths.readLine()) report(number++, new File(path));
    OUT.flush();
  }

  private static void report(int number, File file) {
    try {
      OWLOntology ontology = load(file);
      PROFILES.forEach((name, profile) -> profile.checkOntology(ontology).getViolations()
          .forEach(violation -> print(number, name, violation.getClass().getSimpleName() + ": " + violation)));
    } catch (OWLOntologyCreationException | RuntimeException failure) {
      print(number, "error", failure.toString());
    }
  }

  private static OWLOntology load(File file) throws OWLOntologyCreationException {
    OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    // Left alone, the OWL API would fetch an import from the network.
    manager.getIRIMappers().add(iri -> {
      throw new IllegalArgumentException("the file imports " + iri);
    });
    return manager.loadOntologyFromOntologyDocument(file);
  }

  private static void print(int number, String topic, String message) {
    OUT.println(number + "\t" + topic + "\t" + message.replaceAll("\\s+", " "));
  }
}
