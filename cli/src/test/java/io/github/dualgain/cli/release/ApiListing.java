package io.github.dualgain.cli.release;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * What a program can rely on in a type, a fact on each line. A change that breaks no caller and no
 * subclass keeps every line.
 */
public final class ApiListing {
  private static final String OURS = "io.github.dualgain.";

  private ApiListing() {}

  /** Prints the listing of some jars, which must be on the class path too. */
  public static void main(String[] jars) throws IOException, ClassNotFoundException {
    SortedSet<String> lines = new TreeSet<>();
    for (String jar : jars) {
      try (ZipFile zip = new ZipFile(jar)) {
        for (String name : zip.stream().map(ZipEntry::getName).toList()) {
          if (name.startsWith("io/") && name.endsWith(".class") && !name.contains("/internal/")) {
            lines.addAll(of(load(name.replace(".class", "").replace('/', '.'))));
          }
        }
      }
    }
    lines.forEach(System.out::println);
  }

  /** The lines of an earlier listing that no longer hold. */
  static List<String> broken(List<String> released) {
    SortedSet<String> now = new TreeSet<>();
    for (String type : released.stream().map(line -> line.split(" ")[0]).distinct().toList()) {
      try {
        now.addAll(of(load(OURS + type)));
      } catch (ClassNotFoundException gone) {
        now.add(type + " is gone");
      }
    }
    return released.stream().filter(line -> !now.contains(line)).toList();
  }

  static List<String> of(Class<?> type) {
    if (!isVisible(type)) {
      return List.of();
    }
    List<String> facts = new ArrayList<>();
    facts.add(type.isInterface() ? "is an interface" : type.isEnum() ? "is an enum" : "is a class");
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum()) {
      facts.add("is extended by implementing " + abstractMethods(type));
    }
    if (type.isRecord()) {
      facts.add("is a record");
    }
    supertypes(type).forEach(parent -> facts.add("is a " + parent.getTypeName()));
    Stream.of(
            type.getDeclaredConstructors(),
            type.getDeclaredMethods(),
            type.getMethods(),
            type.getDeclaredFields())
        .<Member>flatMap(Arrays::stream)
        .filter(member -> isOpen(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> member.getDeclaringClass().getName().startsWith(OURS))
        .forEach(member -> facts.add(describe(member)));
    return facts.stream()
        .map(
            fact ->
                (type.getName() + " " + fact)
                    .replace(OURS, "")
                    .replaceAll("java\\.(lang|util)\\.", ""))
        .distinct()
        .sorted()
        .toList();
  }

  private static String describe(Member member) {
    String modifiers =
        Modifier.toString(
            member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC));
    if (member instanceof Field field) {
      return modifiers + " " + field.getGenericType().getTypeName() + " " + field.getName();
    }
    Executable code = (Executable) member;
    return modifiers
        + (code instanceof Method method
            ? " " + method.getGenericReturnType().getTypeName() + " " + method.getName()
            : " new")
        + names(code.getGenericParameterTypes())
        + (code.isVarArgs() ? " varargs" : "")
        + (code.getExceptionTypes().length == 0
            ? ""
            : " throws " + names(code.getExceptionTypes()));
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", ", "(", ")"));
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Stream.of(type.getMethods(), type.getDeclaredMethods())
        .flatMap(Arrays::stream)
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(method -> method.getName() + names(method.getParameterTypes()))
        .distinct()
        .sorted()
        .toList();
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(
            parent ->
                parent.getName().startsWith(OURS)
                    || !List.of(Object.class, Record.class, Enum.class).contains(parent))
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  private static boolean isVisible(Class<?> type) {
    return type == null || (isOpen(type.getModifiers()) && isVisible(type.getEnclosingClass()));
  }

  private static boolean isOpen(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, ApiListing.class.getClassLoader());
  }
}
