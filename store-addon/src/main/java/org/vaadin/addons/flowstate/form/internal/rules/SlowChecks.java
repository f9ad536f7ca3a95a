package org.vaadin.addons.flowstate.form.internal.rules;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.form.Validation;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Worker;

/**
 * Runs the checks that may block. Each question is kept in the store, with its row; an answer counts only if its question
 * is still open there, so a later edit, a removed row and an undone batch all silence it in the same way.
 */
public final class SlowChecks implements Serializable {
    private static final long serialVersionUID = 1L;

    private final StoreInstance<?> store;
    private final Findings findings;
    private final PathData<List<Question>> asked;
    private final PathData<List<Question>> open;

    // Compared by identity: the same value asked about twice is two questions.
    private static final class Question implements Serializable {
        private static final long serialVersionUID = 1L;
        final Finding.Source source;
        final Rule.Slow check;
        final Object value;

        Question(Finding.Source source, Rule.Slow check, Object value) {
            this.source = source;
            this.check = check;
            this.value = value;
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
    void ask(Path site, Finding.Source source, Rule.Slow check, @Nullable Object value) {
        Question last = find(asked, site, source);
        if (last == null ? value != null : last.value != value) {
            pose(site, source, value == null ? null : new Question(source, check, value));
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

    /** Asks again wherever a check has thrown. */
    public void retry(Path below) {
        store.state()
                .batch(() -> PluginData.untracked(() -> {
                    for (var entry : asked.below(below)) {
                        for (Question old : entry.getValue()) {
                            if (findings.at(entry.getKey()).contains(Finding.error(old.source, Text.Own.UNCHECKED))) {
                                pose(entry.getKey(), old.source, new Question(old.source, old.check, old.value));
                            }
                        }
                    }
                }));
    }

    /** Threads do not survive serialization. */
    void resume() {
        PluginData.untracked(() -> open.below(Path.root())
                .forEach(entry -> entry.getValue().forEach(question -> launch(entry.getKey(), question))));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A question that is no longer open ends by itself.
    private void launch(Path site, Question question) {
        Worker.background().execute(question.check.debounce(), () -> answer(site, question));
    }

    private void answer(Path site, Question question) {
        // The batch waits for the write that asked, which may not have committed yet.
        AtomicBoolean wanted = new AtomicBoolean();
        store.state().batch(() -> wanted.set(!store.isDestroyed() && locate(site, question) != null));
        if (!wanted.get()) {
            return;
        }
        Text error = run(question);
        store.state().batch(() -> {
            Path now = locate(site, question);
            if (now != null) {
                put(open, now, question.source, null);
                findings.put(
                        now,
                        question.source,
                        error == null ? List.of() : List.of(Finding.error(question.source, error)));
            }
        });
    }

    private @Nullable Text run(Question question) {
        try {
            return question.check.test().test(question.value)
                    ? null
                    : Text.of(question.check.message(), question.value);
        } catch (Throwable e) {
            LoggerFactory.getLogger(Validation.class).error("An async rule of store '{}' failed", store.name(), e);
            return Text.Own.UNCHECKED;
        }
    }

    private @Nullable Path locate(Path hint, Question question) {
        if (find(open, hint, question.source) == question) {
            return hint;
        }
        return open.below(Path.root()).stream()
                .filter(entry -> entry.getValue().contains(question))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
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
