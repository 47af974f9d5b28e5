package lookout.msg;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The definitions under the folders that a user names: workspaces, installations, packages, their
 * msg folders, or single files. The first folder that has a type wins.
 */
final class SearchPath implements Source {
  private static final int MAX_DEPTH = 7;
  private static final Set<String> KINDS = Set.of("msg", "srv", "action");
  private static final Set<String> SKIPPED = Set.of("build", "log", "include", "lib", "target");
  private static final Pattern PACKAGE_NAME = Pattern.compile("<name>\\s*(\\w+)\\s*</name>");

  private final Map<String, Path> byName = new HashMap<>();

  /** Files with no package.xml to say whose they are, by names such as {@code msg/Type}. */
  private final Map<String, Path> strays = new HashMap<>();

  SearchPath(List<Path> roots) {
    for (Path root : roots) {
      if (!Files.exists(root)) {
        throw new DefinitionException(
            "--msg-path " + root + " does not exist", "name a folder that holds .msg files");
      }
      for (Path file : filesUnder(root.toAbsolutePath().normalize())) {
        add(file);
      }
    }
  }

  @Override
  public @Nullable Declaration find(String name) {
    Path file = byName.get(TypeNames.owner(name));
    return file == null ? null : DefinitionFiles.declaration(name, file);
  }

  /** A last resort, since a stray Pose.msg must not stand in for geometry_msgs/Pose. */
  @Nullable Declaration findStray(String name) {
    Path file = strays.get(TypeNames.owner(name).substring(name.indexOf('/') + 1));
    return file == null ? null : DefinitionFiles.declaration(name, file);
  }

  private void add(Path file) {
    Path folder = file.getParent();
    if (folder == null) {
      return;
    }
    String extension = extension(file);
    String fileName = nameOf(file);
    boolean inKindFolder = KINDS.contains(nameOf(folder));
    String kind = !extension.equals("idl") ? extension : inKindFolder ? nameOf(folder) : "msg";
    String type = kind + "/" + fileName.substring(0, fileName.lastIndexOf('.'));
    Path home = inKindFolder && folder.getParent() != null ? folder.getParent() : folder;
    String declared = declaredPackage(home);
    byName.putIfAbsent((declared == null ? nameOf(home) : declared) + "/" + type, file);
    if (declared == null) {
      strays.putIfAbsent(type, file);
    }
  }

  private static @Nullable String declaredPackage(Path folder) {
    Path manifest = folder.resolve("package.xml");
    if (!Files.isRegularFile(manifest)) {
      return null;
    }
    Matcher name = PACKAGE_NAME.matcher(DefinitionFiles.text(manifest));
    return name.find() ? name.group(1) : null;
  }

  private static List<Path> filesUnder(Path root) {
    List<Path> files = new ArrayList<>();
    try {
      Files.walkFileTree(
          root,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          MAX_DEPTH,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused) {
              String name = nameOf(folder);
              boolean skip =
                  !folder.equals(root) && (name.startsWith(".") || SKIPPED.contains(name));
              return skip ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              String extension = extension(file);
              if (attributes.isRegularFile()
                  && (KINDS.contains(extension) || extension.equals("idl"))) {
                files.add(file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
              if (file.equals(root)) {
                throw e;
              }
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException e) {
      throw new DefinitionException(
          "--msg-path " + root + " cannot be read", "check that you may list the folder");
    }
    // A fixed order makes runs repeat, and puts a .msg before the .idl generated from it.
    files.sort(
        Comparator.comparing((Path file) -> extension(file).equals("idl"))
            .thenComparing(Comparator.naturalOrder()));
    return files;
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static String extension(Path file) {
    String name = nameOf(file);
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1);
  }
}
