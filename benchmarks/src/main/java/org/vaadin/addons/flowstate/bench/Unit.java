package org.vaadin.addons.flowstate.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints a figure to three digits. */
enum Unit {
    TIME("ns", "µs", "ms", "s"),
    BYTES("B", "kB", "MB", "GB");

    private final String steps;

    Unit(String... steps) {
        this.steps = String.join(" ", steps);
    }

    String print(double figure) {
        String[] names = steps.split(" ", -1);
        int step = Math.clamp((long) Math.log10(Math.max(1, figure)) / 3, 0, names.length - 1);
        return number(figure / Math.pow(1000, step)) + " " + names[step];
    }

    static String number(double figure) {
        BigDecimal rounded =
                BigDecimal.valueOf(figure).round(new MathContext(3)).stripTrailingZeros();
        return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
    }
}
