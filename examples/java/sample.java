// Uses each construct of Java 17 that an ordinary source file can have. It is not meant to run.
package org.example.shapes;

import java.util.List;
import java.util.function.*;
import static java.lang.Math.PI;
import static java.util.Map.*;

/** A figure in the plane. */
public sealed interface Shape extends Comparable<Shape> permits Circle, Polygon {
    static double TURN = 2 * PI;

    double area();

    default int compareTo(Shape other) {
        return other instanceof Circle circle && circle.radius() == 0 ? 1 : -1;
    }
}

record Circle(@Unit("m") double radius, String... tags) implements Shape {
    Circle {
        assert radius >= 0 : "negative";
    }

    public double area() { return TURN / 2 * radius * radius; }
}

@Unit(value = "m", powers = {1, 2,})
non-sealed abstract class Polygon<@Marked T extends Number & Comparable<T>, U extends T>
        extends Object implements Shape, Cloneable {
    private static final long MASK = 0xFF_FFL | 0b1010 ^ 017 & ~1_000;
    protected transient volatile float scale = 1.5e-3f, offsets[] = {.5f, 1f, 0x1.8p1f};
    Map<String, List<List<? extends T>>> größen;
    java.util.Map.Entry<? super U, ?>[] entries;

    static { System.loadLibrary("shapes"); }
    { scale++; }

    protected Polygon() { this(3); }
    <V> Polygon(int corners) throws IllegalStateException { super(); }

    class Corner {
        Corner(Polygon<T, U> Polygon.this, char label) {}
    }

    class Tip extends Corner {
        Tip(Polygon<T, U> owner) { owner.super('\u00e9'); }
    }

    native <E extends Exception> void draw(final byte[] pixels, short... rows) throws E;

    synchronized int statements(List<String> names) {
        var total = 0;
        outer:
        for (int i = 0, j = 9; i < j; i++, --j) {
            for (String name : names) if (name == null) continue outer; else break;
        }
        if (total > 0) while (total >= 2) total >>= 1; else if (total != 0) ; else total >>>= 1;
        if (true) for (total = 0; ; ) next: if (false) total--; else ++total; else {}
        if (true) for (var name : names) assert name != null; else {}
        if (names.isEmpty()) while (total < 0) total /= 2;
        do total += total << 2 >> 1 >>> 3; while (!(total <= 99 || total % 7 == 0));
        switch (total) {
            case 1, 2:
            case 3: total *= 2; break;
            default:
        }
        try (var in = open(); this.out; System.err) {
            synchronized (this) { throw new Error(); }
        } catch (final IllegalStateException | java.io.IOException error) {
            class Local {}
        } finally {
            record Pair(int a, int b) {}
        }
        return switch (total) {
            case 0 -> +1;
            case 1 -> throw new Error("\"one\"\t\0\177");
            default -> { yield (int) -scale; }
        };
    }

    void expressions(boolean[][] grid) {
        Object[] values = {int[].class, void.class, Polygon.this, new int[2][], new Shape[] {}};
        BinaryOperator<Integer> add = (a, b) -> a + b, first = (var a, var b) -> { return a; };
        Runnable task = grid[0][1] ? (Runnable & Cloneable) () -> {} : super::notify;
        use(List<String>::size, int[]::new, Circle::new, this::<T>draw, (int n) -> n, n -> n);
        Polygon.super.toString().length();
        this.new Corner('\'') {}.hashCode();
        values[0] = List.<String>of(new java.util.ArrayList<>(), """
            a "text" block, \
            on one line""");
        int record = 1, var = 2, sealed = 3, non = 4, module = non-sealed, to = record + var;
    }
}

sealed class Solid permits Cube {}

enum Side {
    @Deprecated LEFT(-1) { int sign() { return -1; } }, RIGHT,;

    Side(int... steps) {}
}

@interface Unit {
    public String value();
    int[] powers() default {1};
}
