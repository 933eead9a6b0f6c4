package io.strikebook.codec;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.strikebook.actor.RemoteMessage;
import io.strikebook.link.Row;
import io.strikebook.machine.Fact;
import io.strikebook.machine.Message;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the records and enums that can be stored or sent, and holds a type table against them. */
final class TypeScanner {
  private static final String TESTS =
      TypeScanner.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  /** Kryo's own types have the ids below this. */
  private static final int FIRST_ID = 10;

  private final List<JavaClass> classes;
  private final Set<Class<?>> seen = new HashSet<>();
  private final Map<String, List<String>> partsByName = new LinkedHashMap<>();

  TypeScanner() {
    classes =
        new ClassFileImporter()
                .withImportOption(location -> !location.contains(TESTS))
                .importPackages("io.strikebook")
                .stream()
                .sorted(Comparator.comparing(JavaClass::getName))
                .toList();
    List.of(Row.class, Fact.class, Message.class, RemoteMessage.class).forEach(this::visit);
  }

  Map<String, List<String>> partsByName() {
    return partsByName;
  }

  /** The changes that would make stored bytes unreadable. */
  static List<String> breaks(TypeTable table, Map<String, List<String>> present) {
    List<String> breaks = new ArrayList<>();
    for (TypeTable.Line line : table.lines()) {
      List<String> parts = present.get(line.name());
      if (parts == null) {
        breaks.add(line.name() + " is gone");
      } else if (Collections.indexOfSubList(parts, line.parts()) != 0) {
        breaks.add(line.name() + " had " + line.parts() + " and now has " + parts);
      }
    }
    return breaks;
  }

  /** The table with the present parts of each type, and with the missing types at its end. */
  static TypeTable extend(TypeTable table, Map<String, List<String>> present) {
    Map<String, List<String>> missing = new LinkedHashMap<>(present);
    List<TypeTable.Line> lines = new ArrayList<>();
    int nextId = FIRST_ID;
    for (TypeTable.Line line : table.lines()) {
      List<String> parts = missing.remove(line.name());
      if (parts != null) {
        lines.add(new TypeTable.Line(line.id(), line.name(), parts));
      }
      nextId = Math.max(nextId, line.id() + 1);
    }
    for (Map.Entry<String, List<String>> type : missing.entrySet()) {
      lines.add(new TypeTable.Line(nextId++, type.getKey(), type.getValue()));
    }
    return new TypeTable(lines);
  }

  private void visit(Type type) {
    ValueFormats.of(type);
    if (type instanceof ParameterizedType generic) {
      Stream.of(generic.getActualTypeArguments()).forEach(this::visit);
    } else if (type instanceof Class<?> plain && seen.add(plain)) {
      if (plain.isInterface()) {
        classes.stream()
            .filter(each -> !each.isInterface() && each.isAssignableTo(plain))
            .forEach(each -> visit(each.reflect()));
      } else if (plain.isEnum()) {
        Stream<Object> constants = Stream.of(plain.getEnumConstants());
        partsByName.put(name(plain), constants.map(each -> ((Enum<?>) each).name()).toList());
      } else if (plain.isRecord()) {
        List<RecordComponent> components = List.of(plain.getRecordComponents());
        partsByName.put(name(plain), components.stream().map(TypeScanner::describe).toList());
        components.stream()
            .filter(each -> !List.of(long.class, int.class, boolean.class).contains(each.getType()))
            .forEach(each -> visit(each.getGenericType()));
      }
    }
  }

  private static String name(Class<?> type) {
    return type.getName().substring(TypeTable.PACKAGE.length());
  }

  private static String describe(RecordComponent component) {
    String type = component.getGenericType().getTypeName().replaceAll("[a-z]+\\.| ", "");
    return component.getName() + ":" + type;
  }
}
