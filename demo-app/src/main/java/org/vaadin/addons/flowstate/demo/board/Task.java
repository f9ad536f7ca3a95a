package org.vaadin.addons.flowstate.demo.board;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A task. The estimate is in hours, and may be missing. */
public record Task(
        long id, String title, boolean done, @Nullable Integer estimate) implements Serializable {

    static final int LONGEST_TITLE = 120;
}
