package dev.bytegrad.rules.netlib;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A test that is run for LAPACK's two {@linkplain NetlibBackend implementations}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@ParameterizedTest
@EnumSource(
    value = NetlibBackend.class,
    names = {"F2J", "NATIVE"})
@interface ReferenceAndNative {}
