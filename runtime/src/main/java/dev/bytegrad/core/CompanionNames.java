package dev.bytegrad.core;

/** The names of twins, and of the companion classes that hold them. */
public final class CompanionNames {
  /** Stands between the name of a method's class and the number of its twin. */
  public static final String CLASS_MARK = "$$bytegrad$";

  /** What a twin's name ends with, so that other agents do not take it for the method. */
  public static final String TWIN_MARK = "$bytegrad";

  /** The twin of any constructor. */
  public static final String CONSTRUCTOR_TWIN = "new" + TWIN_MARK;

  private CompanionNames() {}

  /** Whether a class, named with dots or slashes, holds a twin. */
  public static boolean isCompanion(String className) {
    return className.contains(CLASS_MARK);
  }

  /** The class that holds a twin of {@code host}. */
  public static String companion(String host, int twin) {
    return host.concat(CLASS_MARK).concat(Integer.toString(twin));
  }

  /** The class that a companion belongs to. Any other class stays as it is. */
  public static String host(String className) {
    int mark = className.indexOf(CLASS_MARK);
    return mark < 0 ? className : className.substring(0, mark);
  }

  /** The name of a method's twin. */
  public static String twin(String method) {
    return method.equals("<init>") ? CONSTRUCTOR_TWIN : method.concat(TWIN_MARK);
  }

  /** The method that a twin stands for. Any other method stays as it is. */
  public static String original(String method) {
    if (!method.endsWith(TWIN_MARK)) {
      return method;
    }
    return method.equals(CONSTRUCTOR_TWIN)
        ? "<init>"
        : method.substring(0, method.length() - TWIN_MARK.length());
  }
}
