package lookout.rcl;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lookout.bus.BusException;
import lookout.bus.MissingTypeException;
import org.jspecify.annotations.Nullable;

/** Loads the libraries of the sourced ROS 2, and says what is wrong where that cannot be done. */
final class RosLibraries {
  private static final int RTLD_LAZY = 1;
  private static final int RTLD_GLOBAL = 0x100;
  private static final int HIGHEST_DDS_DOMAIN = 232;
  private static final Pattern TYPE = Pattern.compile("(\\w+)/(msg|srv|action)/(\\w+)");

  /** JNA unloads a library that nothing refers to. */
  private static final Map<String, NativeLibrary> LOADED = new HashMap<>();

  private RosLibraries() {}

  /**
   * Returns librcl.
   *
   * @throws BusException if there is no ROS 2, or one that cannot be used
   */
  static synchronized NativeLibrary load() {
    if (!Platform.isLinux() || !Platform.is64Bit()) {
      throw new BusException("the live node needs 64-bit Linux; check and replay work here too");
    }
    requireNativeAccess();
    try {
      open("rcutils");
    } catch (UnsatisfiedLinkError e) {
      throw new BusException(
          "no ROS 2 was found: source one first, as in `source /opt/ros/jazzy/setup.bash`."
              + " In a checkout, `scripts/ros-env` opens a shell that has one",
          e);
    }
    // For these two mistakes the C libraries end the process, with no word on how to fix them.
    String middleware = System.getenv().getOrDefault("RMW_IMPLEMENTATION", "");
    requireMiddleware(middleware);
    requireDomain(System.getenv().getOrDefault("ROS_DOMAIN_ID", ""), middleware);
    NativeLibrary rcl;
    try {
      rcl = open("rcl");
    } catch (UnsatisfiedLinkError e) {
      throw new BusException(
          "ROS 2's librcl.so does not load (" + cause(e) + "): source ROS 2 again in a new shell",
          e);
    }
    if (!has(rcl, "rmw_feature_supported")) {
      throw new BusException("the sourced ROS 2 is older than Humble: source Humble or later");
    }
    return rcl;
  }

  /** Returns the C type support of {@code pkg/msg/Type}. */
  static synchronized Pointer typeSupport(String type) {
    Matcher name = TYPE.matcher(type);
    if (!name.matches()) {
      throw new MissingTypeException(type, "'" + type + "' is no type: write it as pkg/msg/Type");
    }
    String pkg = name.group(1);
    NativeLibrary library;
    try {
      library = open(pkg + "__rosidl_typesupport_c");
    } catch (UnsatisfiedLinkError e) {
      throw new MissingTypeException(
          type,
          "the sourced ROS 2 has no package %s for the type %s: build or install it, and source its"
                  .formatted(pkg, type)
              + " workspace ("
              + cause(e)
              + ")");
    }
    String function =
        "rosidl_typesupport_c__get_message_type_support_handle__" + type.replace("/", "__");
    if (!has(library, function)) {
      throw new MissingTypeException(
          type,
          "the sourced package %s has no type %s: check the name, or build the package again"
              .formatted(pkg, type));
    }
    return library.getFunction(function).invokePointer(new Object[0]);
  }

  private static void requireNativeAccess() {
    try {
      var unused = Native.getNativeSize(long.class);
    } catch (LinkageError e) {
      throw new BusException(
          "JNA could not unpack or load its own library: name a folder that is writable and allows"
              + " programs, with LOOKOUT_JAVA_OPTS=-Djna.tmpdir=FOLDER",
          e);
    }
  }

  private static void requireMiddleware(String name) {
    if (!name.isEmpty() && !name.equals(identifierOf(name))) {
      throw new BusException(
          "RMW_IMPLEMENTATION is '"
              + name
              + "', which the sourced ROS 2 does not have: install that middleware, or unset the"
              + " variable");
    }
  }

  private static @Nullable String identifierOf(String middleware) {
    if (!middleware.matches("\\w+")) {
      return null;
    }
    try {
      return open(middleware)
          .getFunction("rmw_get_implementation_identifier")
          .invokeString(new Object[0], false);
    } catch (UnsatisfiedLinkError e) {
      return null;
    }
  }

  private static void requireDomain(String domain, String middleware) {
    boolean fits = domain.matches("\\d{1,9}") && Integer.parseInt(domain) <= HIGHEST_DDS_DOMAIN;
    if (!domain.isEmpty() && !fits && !middleware.contains("zenoh")) {
      throw new BusException(
          "ROS_DOMAIN_ID is '%s': set it to a number from 0 to %s, or unset it"
              .formatted(domain, HIGHEST_DDS_DOMAIN));
    }
  }

  private static NativeLibrary open(String name) {
    try {
      return open("lib" + name + ".so", RTLD_LAZY);
    } catch (UnsatisfiedLinkError e) {
      if (!cause(e).matches(".*undefined symbol: _?Py.*") || !loadPython()) {
        throw e;
      }
      return open("lib" + name + ".so", RTLD_LAZY);
    }
  }

  private static NativeLibrary open(String file, int flags) {
    return LOADED.computeIfAbsent(
        file, f -> NativeLibrary.getInstance(f, Map.of(Library.OPTION_OPEN_FLAGS, flags)));
  }

  /** ROS 2 from Python wheels refers to Python's symbols, though it never calls them from here. */
  private static boolean loadPython() {
    for (int minor = 10; minor < 20; minor++) {
      try {
        open("libpython3." + minor + ".so.1.0", RTLD_LAZY | RTLD_GLOBAL);
        return true;
      } catch (UnsatisfiedLinkError e) {
        // Any version will do.
      }
    }
    return false;
  }

  private static boolean has(NativeLibrary library, String function) {
    try {
      library.getFunction(function);
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }

  /** JNA lists each place where it looked; the second line is what the loader said first. */
  private static String cause(UnsatisfiedLinkError error) {
    String message = String.valueOf(error.getMessage());
    return message.lines().skip(1).findFirst().orElse(message);
  }
}
