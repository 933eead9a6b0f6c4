package io.strikebook.codec;

import static java.lang.invoke.MethodType.methodType;

import com.esotericsoftware.kryo.KryoException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A record, as its number of components and then each of them. That number is its version: a
 * component that an older record lacks is read as zero, false, empty or null, and a record with
 * more components than this release knows is refused.
 *
 * <p>The accessors and the constructor are composed into one method handle each way, on first use,
 * which the JIT compiles as it would hand-written code.
 */
final class RecordFormat implements ValueFormat {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  private static final MethodType WRITER = methodType(void.class, ValueEncoder.class, Object.class);
  private static final MethodType READER = methodType(Object.class, ValueDecoder.class);
  private static final Map<Class<?>, String> PRIMITIVES =
      Map.of(long.class, "Long", int.class, "Int", boolean.class, "Boolean");

  private final Class<?> type;
  private final RecordComponent[] components;
  private final AtomicReferenceArray<MethodHandle> readersByCount;
  private volatile @Nullable MethodHandle writer;

  RecordFormat(Class<?> type) {
    this.type = type;
    this.components = type.getRecordComponents();
    this.readersByCount = new AtomicReferenceArray<>(components.length + 1);
  }

  /** Composes the handles for the present version. */
  void prepare() {
    try {
      writer = composeWriter();
      readersByCount.set(components.length, composeReader(components.length));
    } catch (ReflectiveOperationException e) {
      throw new KryoException("there is no stored form of " + type.getName(), e);
    }
  }

  @Override
  public void write(ValueEncoder encoder, @Nullable Object value) {
    if (value == null) {
      encoder.putCount(0);
      return;
    }
    encoder.putCount(components.length + 1);
    try {
      MethodHandle handle = writer;
      if (handle == null) {
        handle = composeWriter();
        writer = handle;
      }
      handle.invokeExact(encoder, value);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new KryoException("cannot write a " + type.getName(), e);
    }
  }

  @Override
  public @Nullable Object read(ValueDecoder source) {
    int count = source.takeCount() - 1;
    if (count == -1) {
      return null;
    }
    if (count > components.length) {
      throw new KryoException("this " + type.getName() + " was written by a later release");
    }
    try {
      MethodHandle handle = readersByCount.get(count);
      if (handle == null) {
        handle = composeReader(count);
        readersByCount.set(count, handle);
      }
      return (Object) handle.invokeExact(source);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new KryoException("cannot read a " + type.getName(), e);
    }
  }

  private MethodHandle composeWriter() throws ReflectiveOperationException {
    MethodHandle rest = MethodHandles.empty(WRITER);
    for (int i = components.length - 1; i >= 0; i--) {
      Method accessor = components[i].getAccessor();
      accessor.setAccessible(true);
      MethodHandle put = put(components[i]);
      MethodHandle get =
          LOOKUP.unreflect(accessor).asType(methodType(put.type().parameterType(1), Object.class));
      rest = MethodHandles.foldArguments(rest, MethodHandles.filterArguments(put, 1, get));
    }
    return rest;
  }

  private MethodHandle composeReader(int count) throws ReflectiveOperationException {
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    canonical.setAccessible(true);
    MethodHandle make = LOOKUP.unreflectConstructor(canonical);
    MethodHandle[] takes = new MethodHandle[components.length];
    for (int i = 0; i < takes.length; i++) {
      takes[i] = i < count ? take(components[i]) : absent(components[i]);
    }
    // Filters run from left to right, which is the order of the bytes.
    MethodHandle filled = MethodHandles.filterArguments(make.asType(make.type().erase()), 0, takes);
    return MethodHandles.permuteArguments(filled, READER, new int[takes.length]);
  }

  private static MethodHandle put(RecordComponent component) throws ReflectiveOperationException {
    Class<?> kind = component.getType();
    return PRIMITIVES.containsKey(kind)
        ? LOOKUP.findVirtual(
            ValueEncoder.class, "put" + PRIMITIVES.get(kind), methodType(void.class, kind))
        : LOOKUP.findVirtual(ValueFormat.class, "write", WRITER).bindTo(formatOf(component));
  }

  private static MethodHandle take(RecordComponent component) throws ReflectiveOperationException {
    Class<?> kind = component.getType();
    return PRIMITIVES.containsKey(kind)
        ? LOOKUP.findVirtual(ValueDecoder.class, "take" + PRIMITIVES.get(kind), methodType(kind))
        : LOOKUP.findVirtual(ValueFormat.class, "read", READER).bindTo(formatOf(component));
  }

  private static MethodHandle absent(RecordComponent component) {
    MethodHandle value =
        component.getType().isPrimitive()
            ? MethodHandles.zero(component.getType())
            : MethodHandles.constant(Object.class, formatOf(component).absent());
    return MethodHandles.dropArguments(value, 0, ValueDecoder.class);
  }

  private static ValueFormat formatOf(RecordComponent component) {
    return ValueFormats.of(component.getGenericType());
  }
}
