import java.io.File;
import java.io.FileOutputStream;
import java.io.OutputStream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.ManchesterSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyManager;

/** Takes pairs of paths, and saves each first file as the second, in the syntax of its extension. */
public final class Convert {
  public static void main(String[] paths) throws Exception {
    for (int at = 0; at < paths.length; at += 2) {
      OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
      // Left alone, the OWL API would fetch an import from the network.
      manager.getIRIMappers().add(iri -> {
        throw new IllegalArgumentException("the file imports " + iri);
      });
      OWLOntology ontology = manager.loadOntologyFromOntologyDocument(new File(paths[at]));
      OWLDocumentFormat format = formatOf(paths[at + 1]);
      format.asPrefixOWLDocumentFormat().copyPrefixesFrom(ontology.getFormat().asPrefixOWLDocumentFormat());
      try (OutputStream out = new FileOutputStream(paths[at + 1])) {
        ontology.saveOntology(format, out);
      }
    }
  }

  private static OWLDocumentFormat formatOf(String path) {
    return switch (path.substring(path.lastIndexOf('.') + 1)) {
      case "ofn" -> new FunctionalSyntaxDocumentFormat();
      case "omn" -> new ManchesterSyntaxDocumentFormat();
      case "owx" -> new OWLXMLDocumentFormat();
      case "ttl" -> new TurtleDocumentFormat();
      default -> new RDFXMLDocumentFormat();
    };
  }
}
