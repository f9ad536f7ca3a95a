package org.vaadin.addons.flowstate.testing;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

public record Board(String name, List<Task> tasks) implements Serializable {

    /** A board with the tasks 1 to {@code count}. */
    public static Board of(int count) {
        return new Board(
                "Launch", IntStream.rangeClosed(1, count).mapToObj(Task::of).toList());
    }
}
