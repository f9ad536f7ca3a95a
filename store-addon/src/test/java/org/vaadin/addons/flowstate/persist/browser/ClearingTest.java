package org.vaadin.addons.flowstate.persist.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.persist.browser.StorageException.Reason;
import org.vaadin.addons.flowstate.plugin.Preset;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;

/** The way back to an initial value that the store's own guard would refuse. */
class ClearingTest {
    record Profile(String name, int visits) {}

    private static final Profile INITIAL = new Profile("", 0);
    private static final List<Reason> ERRORS = new CopyOnWriteArrayList<>();
    private static final AtomicReference<String> USER = new AtomicReference<>();
    private static final Store<Profile> PROFILE = Store.ui("profile", () -> INITIAL)
            .with(Preset.at(Profile::name).refuse(String::isBlank, "Give a name"))
            .with(BrowserStorage.<Profile>local().perUser(USER::get).onError(error -> ERRORS.add(error.reason())));

    @RegisterExtension
    final App app = new App();

    private FakePage page;
    private State<Profile> profile;

    @BeforeEach
    void load() {
        ERRORS.clear();
        USER.set("ann");
        page = new FakePage(app.tab());
        profile = page.tab.call(PROFILE::use);
        page.only("open");
        page.holds("{\"name\":\"Ann\"}", "x.1");
    }

    @Test
    void aGuardCannotPreventClearing() {
        page.tab.run(BrowserStorage.of(profile)::clear);

        page.only("clear");
        assertThat(profile.get()).isEqualTo(INITIAL);
    }

    @Test
    void norTheRemovalOfTheEntryInTheBrowser() {
        page.report(Map.of("known", "x.1"));

        assertThat(ERRORS).isEmpty();
        assertThat(profile.get()).isEqualTo(INITIAL);
        assertThat(page.take()).isEmpty();
    }

    @Test
    void norClearingInsideABatchOnTheStore() {
        page.tab.run(() -> profile.store().write(Commit.LOCAL, () -> {
            profile.at(Profile::visits).set(1);
            BrowserStorage.of(profile).clear();
        }));

        page.only("clear");
        assertThat(profile.get()).isEqualTo(INITIAL);
    }

    @Test
    void aWriteAfterAClearInTheSameBatchStays() {
        State<Profile> plain = page.tab.call(Store.ui("plain", () -> INITIAL).with(BrowserStorage.local())::use);
        page.only("open");
        page.holds("{\"name\":\"Ann\"}", "x.1");

        page.tab.run(() -> plain.store().write(Commit.LOCAL, () -> {
            BrowserStorage.of(plain).clear();
            plain.at(Profile::visits).set(1);
        }));

        page.only("clear");
        assertThat(plain.get()).isEqualTo(new Profile("", 1));
    }

    record Choice(List<String> options, int chosen) {
        Choice {
            if (chosen > options.size()) {
                throw new IllegalArgumentException("No such option");
            }
        }
    }

    @Test
    void partsThatAreNotStoredStartAfreshTooIfTheConstructorInsists() {
        Format<Choice> format = Format.of(Choice.class).exclude(Path.root().at(Choice::chosen));
        Store<Choice> store = Store.ui("choice", () -> new Choice(List.of(), 0))
                .with(BrowserStorage.local(format).perUser(USER::get));
        page.tab.run(() -> store.use().set(new Choice(List.of("Ann's"), 1)));

        USER.set("bob");

        assertThat(page.tab.call(store::use).get()).isEqualTo(new Choice(List.of(), 0));
    }

    @Test
    void aChangeOfUserThatCouldNotResetTheStateDoesSoAtTheNextChance() {
        USER.set("bob");
        assertThatThrownBy(() -> page.tab.run(() -> profile.store().write(Commit.LOCAL, PROFILE::use)))
                .hasMessageContaining("inside a batch");
        page.only("open");

        page.report(Map.of());

        assertThat(profile.get()).isEqualTo(INITIAL);
        assertThat(page.take()).isEmpty();
    }
}
