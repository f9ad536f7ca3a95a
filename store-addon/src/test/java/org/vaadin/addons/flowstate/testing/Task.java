package org.vaadin.addons.flowstate.testing;

import java.io.Serializable;

public record Task(int id, String title, boolean done) implements Serializable {

    public static Task of(int id) {
        return new Task(id, "t" + id, false);
    }
}
