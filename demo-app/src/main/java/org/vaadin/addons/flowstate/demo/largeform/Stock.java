package org.vaadin.addons.flowstate.demo.largeform;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.vaadin.addons.flowstate.form.Rules;

/** A stock count: 50 aisles of 100 bins. */
record Stock(List<Aisle> aisles) implements Serializable {
    static final int AISLES = 50;
    static final int BINS = 100;

    record Aisle(List<Integer> bins) implements Serializable {}

    static final Rules<Stock> RULES = Rules.of(r -> r.each(Stock::aisles)
            .each(Aisle::bins)
            .required("Enter a count")
            .check(count -> count >= 0 && count <= 999, "From 0 to 999"));

    static Stock sample() {
        return new Stock(IntStream.range(0, AISLES)
                .mapToObj(aisle -> new Aisle(IntStream.range(0, BINS)
                        .mapToObj(bin -> (aisle * 37 + bin * bin * 13 + 12) % 240)
                        .toList()))
                .toList());
    }
}
