package org.vaadin.addons.flowstate.demo.savedform;

import java.io.Serializable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.persist.UserStore;

/** What a speaker has filled in so far. */
record Proposal(
        @Nullable String title,
        @Nullable String summary,
        @Nullable Integer minutes) implements Serializable {
    static final Proposal BLANK = new Proposal(null, null, 30);

    // With Spring Security or a container's sign-in, identifiedBy is not needed.
    static final UserStore<Proposal> UNFINISHED =
            UserStore.of("proposal", () -> BLANK).identifiedBy(Accounts::current);

    static final Rules<Proposal> RULES = Rules.of(r -> {
        r.at(Proposal::title).required("Enter a title");
        r.at(Proposal::summary).required("Enter a summary");
        r.at(Proposal::minutes).check(minutes -> minutes >= 5 && minutes <= 90, "From 5 to 90");
    });

    // An unfinished form is stored even while it is invalid, so a hard limit belongs in the model.
    Proposal {
        if (Stream.of(title, summary).anyMatch(text -> text != null && text.length() > 2000)) {
            throw new IllegalArgumentException("At most 2,000 characters");
        }
    }
}
