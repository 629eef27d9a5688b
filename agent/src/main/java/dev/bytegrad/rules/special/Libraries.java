package dev.bytegrad.rules.special;

/** The packages of the libraries that have rules here, for the targets of those. */
public final class Libraries {
  public static final String MATH = "org.apache.commons.math3.";
  public static final String HIPPARCHUS = "org.hipparchus.";
  public static final String NUMBERS = "org.apache.commons.numbers.";
  public static final String STATISTICS = "org.apache.commons.statistics.distribution.";
  public static final String COLT = "cern.jet.";
  public static final String STRATA = "com.opengamma.strata.math.impl.";
  public static final String BREEZE = "breeze.";

  private Libraries() {}
}
