package lookout.msg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Reads the interface files of a real ROS 2 installation. */
@Tag("ros")
class InstalledTypesTest {
  private final Definitions installed = Definitions.standard(List.of());

  /** The files with this extension in the packages' folders of one kind. */
  private static List<Path> files(String kind, String extension) throws IOException {
    List<Path> found = new ArrayList<>();
    for (String prefix : System.getenv("AMENT_PREFIX_PATH").split(File.pathSeparator, -1)) {
      try (Stream<Path> all = Files.walk(Path.of(prefix, "share"), 3)) {
        all.filter(file -> file.getParent().endsWith(kind) && file.toString().endsWith(extension))
            .forEach(found::add);
      }
    }
    assertThat(found).isNotEmpty();
    return found;
  }

  private static String typeName(Path file) {
    String path = file.subpath(file.getNameCount() - 3, file.getNameCount()).toString();
    return path.substring(0, path.lastIndexOf('.'));
  }

  /**
   * The fields, without what differs between a .msg and its IDL: defaults, and the name of char.
   */
  private static List<String> layout(MessageType type) {
    return type.fields().stream()
        .map(field -> field.typeText().replaceFirst("^char", "uint8") + " " + field.name())
        .toList();
  }

  @Test
  void eachMessageReadsTheSameAsTheIdlThatRosMadeOfIt() throws IOException {
    for (Path idl : files("msg", ".idl")) {
      String name = typeName(idl);
      MessageType fromIdl = installed.with(name, Files.readString(idl)).get(name);
      assertThat(fromIdl.origin()).contains("the bag's");
      assertThat(layout(fromIdl)).as(name).isEqualTo(layout(installed.get(name)));
      assertThat(fromIdl.constants().stream().map(Constant::value).toList())
          .isEqualTo(installed.get(name).constants().stream().map(Constant::value).toList());
    }
  }

  @Test
  void eachServiceHasAnEvent() throws IOException {
    for (Path service : files("srv", ".srv")) {
      assertThat(installed.get(typeName(service) + "_Event").fields()).hasSize(3);
    }
  }

  @Test
  void theBuiltInTypesAreThoseOfJazzy() throws IOException {
    assumeTrue("jazzy".equals(System.getenv("ROS_DISTRO")), "the built-in types follow Jazzy");
    int compared = 0;
    for (Path message : files("msg", ".msg")) {
      String name = typeName(message);
      for (MessageType builtIn : Definitions.builtIn().find(name).stream().toList()) {
        assertThat(layout(builtIn)).as(name).isEqualTo(layout(installed.get(name)));
        assertThat(installed.get(name).constants()).as(name).containsAll(builtIn.constants());
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(100);
  }
}
