package lookout.msg;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads definitions from files. */
final class DefinitionFiles {
  private DefinitionFiles() {}

  /** The types that ROS installations under these prefixes hold in their share folders. */
  static Source installedIn(List<Path> prefixes) {
    return name -> {
      for (Path prefix : prefixes) {
        for (String extension : List.of(TypeNames.kind(name), "idl")) {
          Path file = prefix.resolve("share").resolve(TypeNames.owner(name) + "." + extension);
          if (Files.isRegularFile(file)) {
            return declaration(name, file);
          }
        }
      }
      return null;
    };
  }

  static @Nullable Declaration declaration(String name, Path file) {
    return DefinitionText.parse(TypeNames.owner(name), text(file), file.toString()).get(name);
  }

  /** Bytes that are not UTF-8 are let through, as they turn up in comments. */
  static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(DefinitionText.MAX_LENGTH + 1);
      if (bytes.length > DefinitionText.MAX_LENGTH) {
        throw DefinitionText.tooLong(file.toString());
      }
      return new String(bytes, charsetOf(bytes));
    } catch (IOException e) {
      throw new DefinitionException(
          file + " cannot be read (" + e.getClass().getSimpleName() + ")",
          "check that it exists and that you may read it");
    }
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    int mark = (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
    if (mark == 0xfffe || mark == 0xfeff) {
      return UTF_16;
    }
    return bytes[0] == 0 ? UTF_16BE : bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
