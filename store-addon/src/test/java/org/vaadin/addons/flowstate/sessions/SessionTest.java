package org.vaadin.addons.flowstate.sessions;

import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.vaadin.addons.flowstate.sessions.Everything.Person;
import org.vaadin.addons.flowstate.sessions.Everything.Shared;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Bytes;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;

/** A whole session, saved in the middle of its work while another user shares the application's stores. */
class SessionTest {
    @RegisterExtension
    final App app = new App(Everything.class);

    private Tab tab;
    private Everything view;

    @BeforeEach
    void work() {
        Tab other = app.tab();
        Everything theirs = other.navigate(Everything.class);
        tab = app.tab();
        view = tab.navigate(Everything.class);
        other.run(() -> {
            Everything.IN_SESSION.use().set("hidden: another user's store");
            _setValue(theirs.name, "hidden: another user's form");
            Everything.ROOMS.use("hall").set("hidden: a shared member");
            theirs.shared.set(new Shared(
                    "hidden: a shared value",
                    List.of(
                            new Task(1, "hidden: a shared item", false),
                            new Task(2, "hidden: a removed item", false))));
        });
        tab.run(() -> {
            view.inUi.set(1);
            view.inUi.set(2);
            view.stores.use(Everything.IN_TAB).set(7);
            Everything.IN_SESSION.use().set("mine");
            Everything.MEMBERS.use(5).update(n -> n + 1);
            view.stores.use(Everything.COUNTER).peek().increment().run();
            view.dispatcher.dispatch(5);
            view.selected.set(2);
            view.ticked.set(Set.of(1, 3));
            _setValue(view.email, "wrong");
            view.draft.state().at(Person::email).set("draft@example.com");
        });
        other.run(() -> theirs.tasks.removeKey(2));
        await().until(() -> tab.call(
                () -> view.text("keyed").equals("1") && view.text("jvm").startsWith("pid")));
    }

    @Test
    void itWorksInAnotherJvm(@TempDir Path folder) throws Exception {
        Path bytes = Files.write(folder.resolve("session"), tab.user().save());
        Path log = folder.resolve("log");
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SecondJvm.class.getName(),
                        bytes.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            await().atMost(Duration.ofMinutes(3)).until(() -> !jvm.isAlive());
        } finally {
            jvm.destroyForcibly();
        }

        assertThat(Files.readString(log)).contains(SecondJvm.DONE).doesNotContain("ERROR");
    }

    @Test
    void itsBytesHoldNothingOfAnotherUserNorOfSharedValuesThatItDoesNotShow() {
        String bytes = new String(tab.user().save(), StandardCharsets.ISO_8859_1);

        assertThat(bytes.contains("draft@example.com")).isTrue();
        assertThat(Pattern.compile("hidden: [a-z' ]+").matcher(bytes).results().map(MatchResult::group))
                .isEmpty();
    }

    // A lambda fails to deserialize only if its cycle is entered at the wrong place, and that is up to the container:
    // a session-scoped bean that holds a link may be written before the Vaadin session.
    @Test
    void itCanBeReadWhicheverOfItsLinksIsWrittenFirst() {
        List<Object> entries = tab.call(() -> List.of(
                view,
                view.shared,
                view.inUi,
                view.local,
                view.selected,
                view.dispatcher,
                view.form,
                view.draft,
                view.form.state(),
                view.stores.use(Everything.IN_TAB),
                view.stores.use(Everything.COUNTER),
                Everything.IN_SESSION.use(),
                Everything.COUNTER.use(view.parts.get("provided"))));

        for (Object entry : entries) {
            Object[] read = (Object[]) Bytes.read(tab.user().save(session -> new Object[] {entry, session}));
            assertThat(read[0]).isInstanceOf(entry.getClass());
        }
    }
}
