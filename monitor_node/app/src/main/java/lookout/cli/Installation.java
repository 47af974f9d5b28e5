package lookout.cli;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lookout.input.InputException;
import lookout.input.Place;

/** Finds the files that come with the program, in a checkout and in an installation alike. */
public final class Installation {
  private Installation() {}

  /** A file or folder under the program's {@code config/}, such as {@code rover.yaml}. */
  public static Path config(String name) {
    return home().resolve("config").resolve(name);
  }

  /** The folder that holds {@code config/} and {@code sim/gazebo/}. */
  public static Path home() {
    String named = System.getProperty("lookout.home");
    return named == null ? homeAboveTheCode() : Path.of(named);
  }

  /** For a program that was not started by its script, as in a test or an IDE. */
  private static Path homeAboveTheCode() {
    Path code;
    try {
      code =
          Path.of(Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the program cannot tell where it is installed", e);
    }
    for (Path folder = code; folder != null; folder = folder.getParent()) {
      for (String candidate : List.of("share/lookout", "")) {
        if (Files.isDirectory(folder.resolve(candidate).resolve("config"))) {
          return folder.resolve(candidate);
        }
      }
    }
    throw new InputException(
        Place.of(code), "the program's config folder is missing", "install Lookout again");
  }
}
