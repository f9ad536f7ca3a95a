package org.vaadin.addons.flowstate.browser.screens;

import java.util.stream.IntStream;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;

record Chore(int id, String title, int hours) {
    static Chore of(int id) {
        return new Chore(id, "c" + id, 0);
    }

    static ListState<Chore> list(int count) {
        return ListState.of(
                State.of(IntStream.rangeClosed(1, count).mapToObj(Chore::of).toList()), Chore::id);
    }
}
