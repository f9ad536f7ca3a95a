package org.vaadin.addons.flowstate.demo.table;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import org.vaadin.addons.flowstate.store.Store;

/** A square of counters. */
record Table(List<Row> rows) implements Serializable {

    record Row(List<Integer> cells) implements Serializable {}

    // However fast the writes come, the browser gets at most ten pushes a second, each with the newest values.
    static final Store<Table> STORE = Store.ui("table", () -> blank(50)).maxPushesPerSecond(10);

    static Table blank(int side) {
        return new Table(Collections.nCopies(side, new Row(Collections.nCopies(side, 0))));
    }
}
