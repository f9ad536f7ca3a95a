package org.vaadin.addons.flowstate.form.internal.rules;

import com.vaadin.flow.server.VaadinSession;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.form.Problem;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.store.internal.identity.Identity;

/**
 * Runs the checks that may block. Each question is kept in the store, with its row; an answer counts only if its question
 * is still open there, so a later edit, a removed row and an undone batch all silence it in the same way.
 */
public final class SlowChecks implements Serializable {
    private final StoreInstance<?> store;
    private final Findings findings;
    private final PathData<List<Question>> asked;
    private final PathData<List<Question>> open;
    private final CheckQueue queue = new CheckQueue();
    // Counts the searches of all open questions. Guarded by the store's lock.
    private int searches;

    // Compared by identity: the same value asked about twice is two questions.
    static final class Question implements Serializable {
        final Finding.Source source;
        final Rule.Slow check;
        final @Nullable Object value;
        final @Nullable Object second;

        private Path site = Path.root();
        private int lastFound;
        private transient volatile @Nullable Callable<Optional<Text>> asUser;
        private transient volatile @Nullable Future<?> resting;

        Question(Finding.Source source, Rule.Slow check, @Nullable Object value, @Nullable Object second) {
            this.source = source;
            this.check = check;
            this.value = value;
            this.second = second;
        }

        /** Null for all callers but the first. */
        private synchronized @Nullable Callable<Optional<Text>> claim() {
            Callable<Optional<Text>> work = asUser;
            asUser = null;
            Optional.ofNullable(resting).ifPresent(timer -> timer.cancel(false));
            return work;
        }

        private Optional<Text> run() {
            return check.test().test(value, second) ? Optional.empty() : Optional.of(Text.of(check.message(), value));
        }
    }

    SlowChecks(StoreInstance<?> store, Findings findings) {
        this.store = store;
        this.findings = findings;
        asked = store.newData();
        open = store.newData();
    }

    /** Tracks. */
    public boolean isPending(Path path) {
        return open.count(path) > 0;
    }

    public void clear(Path path) {
        PluginData.clear(asked, path);
        PluginData.clear(open, path);
    }

    /** Asks about a value, unless that was done already. Null withdraws the question and its answer. */
    void ask(Path site, Finding.Source source, @Nullable Question question) {
        Question last = find(asked, site, source);
        if ((last == null || question == null)
                ? last != question
                : last.value != question.value || last.second != question.second) {
            pose(site, source, question);
        }
    }

    private void pose(Path site, Finding.Source source, @Nullable Question question) {
        findings.put(site, source, List.of());
        put(asked, site, source, question);
        put(open, site, source, question);
        if (question != null) {
            launch(site, question);
        }
    }

    /** Asks again wherever a check has thrown, and waits out no debounce. */
    public void hurry(Path below) {
        PluginData.edit(store, () -> {
            for (var entry : asked.below(below)) {
                for (Question old : entry.getValue()) {
                    if (findings.at(entry.getKey()).contains(Finding.error(old.source, Text.Own.UNCHECKED))) {
                        pose(entry.getKey(), old.source, new Question(old.source, old.check, old.value, old.second));
                    }
                }
            }
            open.below(below).forEach(entry -> entry.getValue().forEach(this::enqueue));
        });
    }

    /** Threads do not survive serialization. */
    void resume() {
        SignalUse.untracked(() -> open.below(Path.root())
                .forEach(entry -> entry.getValue().forEach(question -> launch(entry.getKey(), question))));
    }

    private void launch(Path site, Question question) {
        question.site = site;
        question.lastFound = searches;
        VaadinSession session = VaadinSession.getCurrent();
        question.asUser = Identity.bind(session != null && session.hasLock() ? session : null, question::run);
        question.resting = Worker.background().execute(question.check.debounce(), () -> enqueue(question));
    }

    private void enqueue(Question question) {
        Callable<Optional<Text>> work = question.claim();
        if (work != null) {
            queue.add(() -> answer(question, work));
        }
    }

    private void answer(Question question, Callable<Optional<Text>> work) {
        // The batch waits for the write that asked, which may not have committed yet.
        AtomicBoolean wanted = new AtomicBoolean();
        store.state().batch(() -> wanted.set(!store.isDestroyed() && locate(question) != null));
        if (!wanted.get()) {
            return;
        }
        List<Finding> found = judge(question, work);
        store.state().batch(() -> {
            Path now = locate(question);
            if (now != null) {
                put(open, now, question.source, null);
                findings.put(now, question.source, found);
            }
        });
    }

    private List<Finding> judge(Question question, Callable<Optional<Text>> work) {
        try {
            return work
                    .call()
                    .map(text -> new Finding(question.source, Problem.Severity.ERROR, text, question.check.other()))
                    .stream()
                    .toList();
        } catch (Throwable e) {
            LoggerFactory.getLogger(Validation.class).error("An async rule of store '{}' failed", store.name(), e);
            return List.of(Finding.error(question.source, Text.Own.UNCHECKED));
        }
    }

    /** One search serves all the questions whose rows have moved or gone, of which there may be thousands. */
    private @Nullable Path locate(Question question) {
        if (question.lastFound == searches && find(open, question.site, question.source) != question) {
            searches++;
            open.below(Path.root())
                    .forEach(entry -> entry.getValue().forEach(other -> {
                        other.site = entry.getKey();
                        other.lastFound = searches;
                    }));
        }
        return question.lastFound == searches ? question.site : null;
    }

    private static @Nullable Question find(PathData<List<Question>> data, Path site, Finding.Source source) {
        return at(data, site)
                .filter(question -> question.source.equals(source))
                .findFirst()
                .orElse(null);
    }

    private static void put(
            PathData<List<Question>> data, Path site, Finding.Source source, @Nullable Question question) {
        List<Question> now = Stream.concat(
                        at(data, site).filter(other -> !other.source.equals(source)), Stream.ofNullable(question))
                .toList();
        data.set(site, now.isEmpty() ? null : now);
    }

    private static Stream<Question> at(PathData<List<Question>> data, Path site) {
        List<Question> questions = data.get(site);
        return questions == null ? Stream.empty() : questions.stream();
    }
}
