package org.vaadin.addons.flowstate.browser.shipping;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.Pages;

/** Browser storage in {@code src/it/spring}: under a context path, behind Spring Security, and with no set-up. */
class StorageTest extends OnSpringProject {
    private static final String KEY = "flowstate:/office/notes";
    private static final String DARK = "{\"format\":1,\"schema\":1,\"state\":{\"look\":{\"theme\":\"dark\"}}}";

    /** While {@code window.deaf} is set, the tab misses storage events, as if they had not arrived yet. */
    private static final String DEAFNESS =
            "addEventListener('storage', e => window.deaf && e.stopImmediatePropagation())";

    private static NotesPage show(Page page, String path) {
        page.addInitScript(DEAFNESS);
        String key = path.startsWith("session") ? "flowstate:/office/session-notes" : KEY;
        return new NotesPage(visit(page, project.url("/office/" + path)), key).loaded();
    }

    private static NotesPage beside(NotesPage other, String path) {
        return show(other.page().context().newPage(), path);
    }

    /** Opens a page in a browser that already has this entry. */
    private NotesPage showWith(String entry, String path) {
        Page page = visit(newPage(), project.url("/office/login"));
        new NotesPage(page, KEY).store(entry);
        return show(page, path);
    }

    @Test
    void aWriteBeforeTheLoadAndTheStoredDataBothSurviveAndANewSettingHasItsDefault() {
        NotesPage tab = showWith(DARK, "notes?page=3");

        tab.assertTheme("dark");
        assertThat(tab.label("page")).hasText("3");
        assertThat(tab.label("size")).hasText("14");
        tab.awaitStored("\"page\":3");
        assertThat(tab.stored()).contains("\"theme\":\"dark\"");
    }

    @Test
    void stateOutlivesTheSession() {
        NotesPage tab = show(newPage(), "notes");
        assertThat(tab.stored()).isNull();
        String theme = "</script> $0 \\ ' 😀";
        tab.type(tab.field("Theme"), theme);
        tab.awaitStored("😀");

        tab.page().context().clearCookies();

        beside(tab, "notes").assertTheme(theme);
    }

    @Test
    void unreadableDataIsReportedByCauseAndCopiedBeforeItIsReplaced() {
        Map<String, String> causes = Map.of(
                "{not json",
                "DAMAGED",
                DARK.replace("\"dark\"", "[]"),
                "DAMAGED",
                DARK.replace("dark", "x".repeat(20_000)),
                "TOO_BIG",
                DARK.replace("\"schema\":1", "\"schema\":2"),
                "NEWER",
                DARK.replace("\"look\"", "\"page\":-1,\"look\""),
                "REFUSED");
        NotesPage tab = show(newPage(), "notes");
        causes.forEach((entry, cause) -> {
            tab.store(entry);
            tab.reload();
            assertThat(tab.label("errors")).hasText(cause);
            tab.assertTheme("light");
            assertThat(tab.stored()).isEqualTo(entry);

            tab.saveTheme("sepia");

            assertThat(tab.stored("#unreadable")).isEqualTo(entry);
        });
    }

    @Test
    void aTokenNeverReachesStorageAndChangingItSavesNothing() {
        NotesPage tab = show(newPage(), "notes");
        tab.type(tab.field("Token"), "first secret");
        assertThat(tab.stored()).isNull();
        tab.saveTheme("dark");
        String saved = tab.stored();

        tab.type(tab.field("Token"), "second secret");

        assertThat(tab.stored()).isEqualTo(saved).doesNotContain("secret", "token");
    }

    @Test
    void dataThatIsClearedDuringItsLoadDoesNotReturn() {
        NotesPage tab = showWith(DARK, "notes?clear");

        tab.assertTheme("light");
        assertThat(tab.stored()).isNull();
        tab.button("Add").click();
        tab.awaitStored("note 1");
        assertThat(tab.stored()).doesNotContain("dark");
    }

    @Test
    void clearingReachesTheOtherTabsAndTheyDoNotBringTheDataBack() {
        NotesPage first = showWith(DARK, "notes");
        NotesPage second = beside(first, "notes");
        first.button("Clear").click();
        second.assertTheme("light");

        second.saveTheme("sepia");
        first.assertTheme("sepia");
        second.page().evaluate("localStorage.clear()");

        first.assertTheme("light");
        second.button("Add").click();
        first.assertNotes("note 1");
        second.assertTheme("light");
    }

    @Test
    void anotherTabFollowsByPatchesAndEchoesNothing() {
        NotesPage writer = show(newPage(), "notes");
        writer.saveTheme("a long theme that no later message repeats");
        NotesPage reader = beside(writer, "notes");
        reader.button("Dialog").click();
        assertThat(reader.page().getByText("The page is inert")).isVisible();
        List<String> requests = reader.requests();

        writer.button("Add").click();

        reader.assertNotes("note 1");
        Pages.awaitIdle(reader.page());
        assertThat(requests).singleElement().asString().contains("note 1").doesNotContain("a long theme");
        assertThat(reader.page().evaluate("key => JSON.parse(localStorage[key]).revisions.length", KEY))
                .isEqualTo(2);
    }

    @Test
    void anEditAndARemovalThatCrossAreBothKept() {
        NotesPage first = show(newPage(), "notes");
        IntStream.range(0, 3).forEach(i -> first.button("Add").click());
        first.awaitStored("note 3");
        NotesPage second = beside(first, "notes");
        second.page().evaluate("window.deaf = true");
        second.field("Note").nth(2).evaluate("input => window.untouched = input");
        first.button("Remove").first().click();
        first.page().waitForCondition(() -> !first.stored().contains("note 1"));

        second.type(second.field("Note").nth(1), "edited");

        first.assertNotes("edited", "note 3");
        second.assertNotes("edited", "note 3");
        assertThat(second.field("Note").nth(1).evaluate("input => input === window.untouched"))
                .isEqualTo(true);
    }

    @Test
    void twoTabsThatWriteAtTheSameMomentLoseNothing() {
        NotesPage first = show(newPage(), "notes");
        List<NotesPage> tabs = List.of(first, beside(first, "notes"));
        long start = System.currentTimeMillis() + 1000;

        tabs.forEach(tab -> tab.button("Add").evaluate("""
                (add, start) => {
                  for (let i = 0; i < 30; i++) setTimeout(() => add.click(), start + 40 * i - Date.now());
                }""", (double) start));

        tabs.forEach(tab -> assertThat(tab.field("Note")).hasCount(60));
        first.page().waitForFunction("key => JSON.parse(localStorage[key]).state.notes.length === 60", KEY);
        first.page()
                .waitForCondition(() -> tabs.stream()
                                .map(tab -> tab.field("Note").evaluateAll("all => all.map(input => input.value)"))
                                .distinct()
                                .count()
                        == 1);
    }

    @Test
    void aSaveThatAnotherTabOverwroteInTheSameInstantComesBack() {
        NotesPage tab = show(newPage(), "notes");
        tab.saveTheme("dark");
        String before = tab.stored();
        tab.button("Add").click();
        tab.awaitStored("note 1");
        NotesPage racer = new NotesPage(visit(tab.page().context().newPage(), project.url("/office/login")), KEY);

        racer.store(before.replace("dark", "sepia").replace("\"revisions\":[", "\"revisions\":[\"racer.1\","));

        tab.assertTheme("sepia");
        tab.awaitStored("note 1");
        assertThat(tab.stored()).contains("sepia");
    }

    @Test
    void anEditByHandLoadsOnlyDeclaredPathsAndPassesTheGuards() {
        NotesPage tab = show(newPage(), "notes");
        tab.saveTheme("dark");
        NotesPage editor = new NotesPage(visit(tab.page().context().newPage(), project.url("/office/login")), KEY);

        editor.store(tab.stored()
                .replace("\"fontSize\":14", "\"fontSize\":900")
                .replace("\"page\":1", "\"page\":2,\"token\":\"forged\",\"@class\":\"java.io.File\""));

        assertThat(tab.label("page")).hasText("2");
        assertThat(tab.label("size")).hasText("40");
        assertThat(tab.field("Token")).hasValue("");
        assertThat(tab.label("errors")).hasText("");
        tab.awaitStored("\"fontSize\":40");
    }

    @Test
    void withStorageFullTheAppWorksAndSavingResumesWhenThereIsRoom() {
        NotesPage tab = show(newPage(), "notes");
        tab.page().evaluate("""
                () => {
                  let filler = '';
                  for (let size = 1 << 23; size >= 1; size /= 2) {
                    try { localStorage.filler = filler + 'x'.repeat(size); filler = localStorage.filler; } catch {}
                  }
                }""");

        tab.button("Add").click();

        assertThat(tab.label("errors")).hasText("FULL");
        tab.assertNotes("note 1");
        tab.page().evaluate("localStorage.removeItem('filler')");
        tab.saveTheme("dark");
        assertThat(tab.stored()).contains("note 1");
    }

    @Test
    void withStorageSwitchedOffTheAppWorks() {
        Page page = newPage();
        page.addInitScript(
                "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('Denied', 'SecurityError'); } })");
        NotesPage tab = show(page, "notes");

        tab.button("Add").click();

        tab.assertNotes("note 1");
        assertThat(tab.label("errors")).hasText("UNAVAILABLE");
    }

    @Test
    void aSessionStoreSavesEachChangeOnceWhicheverTabsAreOpen() {
        NotesPage first = show(newPage(), "session-notes");
        NotesPage second = beside(first, "session-notes");
        first.button("Add").click();
        second.awaitStored("note 1");
        second.button("Add").click();
        first.awaitStored("note 2");
        assertThat(first.page().evaluate("key => JSON.parse(localStorage[key]).revisions.length", first.key()))
                .isEqualTo(2);

        second.page().close();
        first.saveTheme("dark");
        first.page().context().clearCookies();

        NotesPage later = beside(first, "session-notes");
        later.assertNotes("note 1", "note 2");
        later.assertTheme("dark");
    }

    @Test
    void aPreservedViewGoesOnSavingAndFollowingInItsNewPage() {
        NotesPage tab = show(newPage(), "preserved-notes");
        tab.type(tab.field("Token"), "only on the server");
        tab.saveTheme("dark");

        tab.reload();

        assertThat(tab.field("Token")).hasValue("only on the server");
        tab.saveTheme("sepia");
        beside(tab, "notes").button("Add").click();
        tab.assertNotes("note 1");
    }

    @Test
    void theLastWriteOfABusyThreadIsSaved() {
        NotesPage tab = show(newPage(), "notes");
        tab.button("Count").click();

        tab.awaitStored("\"page\":50000");
        assertThat(tab.reload().label("page")).hasText("50000");
    }

    @Test
    void eachSignedInUserHasTheirOwnEntry() {
        NotesPage tab = show(newPage(), "session-notes");
        Page page = tab.page();
        tab.saveTheme("anonymous");

        for (String user : List.of("editor", "reader")) {
            signInAndShowNotes(page, user).assertTheme("light");
            tab.type(tab.field("Theme"), "of the " + user);
            page.waitForFunction("theme => JSON.stringify(localStorage).includes(theme)", "of the " + user);
        }

        signInAndShowNotes(page, "editor").assertTheme("of the editor");
        assertThat(tab.stored()).contains("anonymous");
        assertThat(page.evaluate("Object.keys(localStorage).filter(key => key.startsWith('flowstate')).sort().join()"))
                .asString()
                .matches(tab.key() + "(," + tab.key() + "@[0-9a-f]{32}){2}");
    }

    /** The session, and with it the store, lives on through a sign-in. */
    private static NotesPage signInAndShowNotes(Page page, String user) {
        visit(page, project.url("/office/login"));
        submitLogin(page, user);
        return show(page, "session-notes");
    }
}
