package org.vaadin.addons.flowstate.bind.internal.query;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.data.provider.AbstractBackEndDataProvider;
import com.vaadin.flow.data.provider.Query;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.function.SerializableRunnable;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.shared.Registration;
import com.vaadin.flow.signals.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vaadin.addons.flowstate.internal.page.Registrations;
import org.vaadin.addons.flowstate.internal.vaadin.LazyRows;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.internal.vaadin.Unchecked;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.internal.service.AfterCommit;
import org.vaadin.addons.flowstate.state.internal.service.ScopeServices;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * The data provider of a query. Vaadin calls it while it writes a response, where an exception would cost the user the
 * page. So a failure there is kept and shown, and the component gets the rows that it had, or else none.
 */
public final class QueryBinding<T, F> extends AbstractBackEndDataProvider<T, F> implements SerializableConsumer<Long> {
    private final QueryHost<T, F> host;
    private final QuerySource<T, F> source;
    private final QueryInputs inputs;
    private final FetchFailure failure;
    private final List<Class<?>> types = new ArrayList<>(2);
    private final State<Long> refreshes = State.of(0L);
    private final Registration refreshing;
    private final Registrations news = new Registrations();
    private @Nullable KeySelection<T, ?> selection;
    private boolean ended;

    // The sorting and the typed filter that the rest is about.
    private transient @Nullable List<Object> order;
    private transient @Nullable HeldRows<T> held;
    private transient @Nullable Exception error;
    private transient boolean blank;
    private transient boolean tidying;

    public QueryBinding(QueryHost<T, F> host, QuerySource<T, F> source) {
        this.host = host;
        this.source = source;
        inputs = new QueryInputs(this, host.component);
        failure = new FetchFailure(this, host.component);
        refreshing = refreshes.subscribe(host.component, this);
        host.feed(this);
        host.rows().setDefinedSize(false);
    }

    public void count(SerializableFunction<Query<T, F>, ? extends Number> count) {
        source.countWith(count);
        host.rows().setDefinedSize(true);
        fetchAgain();
    }

    public void refreshOn(List<Class<?>> more) {
        types.addAll(more);
        if (!news.isEmpty()) {
            news.remove();
            followNews();
        }
    }

    public <K extends @Nullable Object> void selection(State<K> key) {
        if (!(host instanceof GridHost<?>)) {
            throw new IllegalStateException(
                    "Only a Grid has a selection to bind to " + key + ". Bind a combo box as a field.");
        }
        if (selection != null) {
            selection.end();
        }
        selection = new KeySelection<>(Values.<GridHost<T>>cast(host).grid, this, key);
    }

    /** Any thread. */
    public void refresh() {
        AfterCommit.runNowAndAgain(() -> refreshes.update(n -> n + 1));
    }

    public Live<Optional<Exception>> failure() {
        return failure.state();
    }

    public void onFailure(SerializableConsumer<? super Exception> listener) {
        failure.tell(listener);
    }

    public void end() {
        if (!ended) {
            ended = true;
            inputs.clear();
            failure.end();
            host.end();
            refreshing.remove();
            news.remove();
            Optional.ofNullable(selection).ifPresent(KeySelection::end);
        }
    }

    /** The data has changed. */
    @Override
    public void accept(Long count) {
        whenNotSending(this::fetchAgain);
    }

    // Vaadin forgets a request for rows that is made while it is sending some.
    void whenNotSending(SerializableRunnable task) {
        if (LazyRows.isSending(host.rows())) {
            PageTree.beforeResponse(host.component, task);
        } else {
            task.run();
        }
    }

    void fetchAgain() {
        if (isInUse()) {
            forgetFailure();
            host.fetchAgain();
        }
    }

    /** An input has changed, so these are other rows. */
    void startOver() {
        inputs.startOver();
        held = null;
        if (isInUse()) {
            forgetFailure();
            host.fetchFromTop();
        }
    }

    /** The application may have given the component other items. */
    private boolean isInUse() {
        if (host.rows().getDataProvider() != this) {
            end();
        }
        return !ended;
    }

    boolean hasFailed() {
        return error != null;
    }

    void forgetFailure() {
        error = null;
        blank = false;
    }

    HeldRows<T> held() {
        if (held == null) {
            held = new HeldRows<>();
        }
        return held;
    }

    @Override
    public Object getId(T row) {
        return source.keyOf(row);
    }

    @Override
    protected Stream<T> fetchFromBackEnd(Query<T, F> page) {
        int offset = page.getOffset();
        int limit = page.getLimit();
        if (!isForBrowser()) {
            return directly(() -> source.rows(page)).stream();
        }
        List<T> rows = attempt(page, QueryInputs.Watched.LAST_PAGE, () -> source.rows(page));
        if (rows == null) {
            return orBlank(held().get(offset, limit), List.<T>of()).stream();
        }
        List<T> sent = rows.stream().map(host::sending).toList();
        held().put(offset, limit, sent);
        return sent.stream();
    }

    @Override
    protected int sizeInBackEnd(Query<T, F> query) {
        if (!isForBrowser()) {
            return directly(() -> source.count(query));
        }
        Integer count = attempt(query, QueryInputs.Watched.LAST_COUNT, () -> source.count(query));
        if (count == null) {
            return orBlank(held().size, 0);
        }
        held().size = count;
        return count;
    }

    private boolean isForBrowser() {
        return !ended && LazyRows.isSending(host.rows());
    }

    /** For code that asks a data view, as an export does. A failure is its to handle. */
    private <R> R directly(Callable<R> call) {
        return Signal.untracked(() -> {
            try {
                return asUser(call);
            } catch (Exception e) {
                throw Unchecked.rethrow(e);
            }
        });
    }

    private <R> R asUser(Callable<R> call) throws Exception {
        VaadinSession session = host.component.getUI().map(UI::getSession).orElse(null);
        return session == null || !session.hasLock() ? call.call() : ScopeServices.PROVIDED.callAsUser(session, call);
    }

    /** Null if it fails, or if the last attempt at these rows has. */
    private <R> @Nullable R attempt(Query<T, F> query, QueryInputs.Watched kind, Callable<R> call) {
        List<Object> now = List.of(
                host.rows().getBackEndSorting().stream()
                        .map(by -> by.getSorted() + " " + by.getDirection())
                        .toList(),
                Optional.ofNullable(host.rows().getInMemorySorting()),
                query.getFilter().map(String::valueOf).orElse(""));
        if (!now.equals(order)) {
            order = now;
            held = null;
            forgetFailure();
        }
        if (!tidying) {
            tidying = true;
            PageTree.beforeResponse(host.component, this::sent);
        }
        // Before the fetch, so that no change falls between the two.
        followNews();
        try {
            return error == null ? inputs.track(kind, () -> asUser(call)) : null;
        } catch (Exception e) {
            String owner = host.component.getClass().getName();
            LoggerFactory.getLogger(QueryBinding.class).warn("Cannot fetch the rows of a {}", owner, e);
            error = e;
            return null;
        }
    }

    private void followNews() {
        UI ui = host.component.getUI().orElse(null);
        if (news.isEmpty() && ui != null && !ended) {
            news.add(ScopeServices.PROVIDED
                    .changes(ui.getSession(), List.copyOf(types))
                    .subscribe(host.component, this));
        }
    }

    private <R> R orBlank(@Nullable R earlier, R nothing) {
        if (earlier == null && !blank) {
            blank = true;
            PageTree.beforeResponse(host.component, host::blank);
        }
        return earlier == null || blank ? nothing : earlier;
    }

    private void sent() {
        tidying = false;
        held().all().removeIf(row -> !host.rows().isItemActive(row));
        if (!ended) {
            failure.show(error);
            Optional.ofNullable(selection).ifPresent(KeySelection::show);
        }
    }
}
