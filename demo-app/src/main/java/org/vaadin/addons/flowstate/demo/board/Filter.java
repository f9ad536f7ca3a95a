package org.vaadin.addons.flowstate.demo.board;

import com.vaadin.flow.function.SerializableConsumer;
import java.io.Serializable;
import java.util.Locale;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;

/** Which tasks one visitor sees. A session hook keeps the choice, so all of that visitor's tabs share it. */
public record Filter(Show show, SerializableConsumer<Show> choose) implements Serializable {

    public enum Show {
        ALL,
        OPEN,
        DONE;

        boolean includes(boolean done) {
            return this == ALL || done == (this == DONE);
        }

        String label() {
            return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
        }
    }

    static final Hook<Filter> HOOK = Hook.session("board-filter", h -> {
        State<Show> show = h.useState(Show.ALL);
        return new Filter(show.get(), show::set);
    });
}
