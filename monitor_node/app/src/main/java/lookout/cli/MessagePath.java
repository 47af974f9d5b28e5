package lookout.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lookout.input.InputException;
import lookout.input.Place;
import picocli.CommandLine.Option;

/** The {@code --msg-path} option. */
final class MessagePath {
  @Option(
      names = "--msg-path",
      paramLabel = "FOLDER",
      split = ":",
      hideParamSyntax = true,
      description = "Where to look for .msg files, before the sourced ROS 2. Repeatable.")
  private List<Path> folders = new ArrayList<>();

  /** The folders given, all of which exist. */
  List<Path> folders() {
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new InputException(
            Place.of(folder), "there is no such folder", "check the path given to --msg-path");
      }
    }
    return List.copyOf(folders);
  }
}
