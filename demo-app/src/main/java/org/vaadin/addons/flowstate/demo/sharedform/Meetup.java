package org.vaadin.addons.flowstate.demo.sharedform;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.store.Store;

/** The record that all visitors share. */
record Meetup(
        @Nullable String title,
        @Nullable String venue,
        @Nullable LocalDate day,
        @Nullable Integer seats) implements Serializable {

    static final Store<Meetup> STORE =
            Store.application("meetup", () -> new Meetup("Java evening", "Old library", null, 40));

    static final Rules<Meetup> RULES = Rules.of(r -> {
        r.at(Meetup::title).required("Enter a title");
        r.at(Meetup::venue).required("Enter a venue");
        r.at(Meetup::seats)
                .check(seats -> seats > 0, "At least 1")
                .warn(seats -> seats <= 200, "Few venues are that big");
    });

    // A live form shares invalid values too, so a hard limit belongs in the model.
    Meetup {
        if (Stream.of(title, venue).anyMatch(text -> text != null && text.length() > 80)) {
            throw new IllegalArgumentException("At most 80 characters");
        }
    }
}
