package org.vaadin.addons.flowstate.state;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.internal.commit.Engine;
import org.vaadin.addons.flowstate.state.internal.commit.Transaction;
import org.vaadin.addons.flowstate.state.internal.value.Values;

/**
 * A named command on a store, from {@link State#action}. Plugins can {@linkplain Extension#aroundAction wrap} it, and
 * see its name on the commit that it makes.
 *
 * <pre>{@code
 * board.action("rename", name).run(() -> board.at(Board::name).set(name));
 * }</pre>
 */
@SuppressWarnings("FutureReturnValueIgnored") // A future passes through the plugins as any result does, to the caller.
public final class Action {
    private final Engine engine;
    private final String name;
    private final List<@Nullable Object> arguments;

    Action(Engine engine, String name, @Nullable Object[] arguments) {
        this.engine = engine;
        this.name = requireNonNull(name, "name");
        this.arguments = Values.cast(Collections.unmodifiableList(Arrays.asList(arguments.clone())));
    }

    /** Runs the body as a {@linkplain State#batch(Runnable) batch}: atomically, and perhaps more than once. */
    public void run(Runnable body) {
        this.<@Nullable Object>call(() -> {
            body.run();
            return null;
        });
    }

    /** As {@link #run}, and returns the body's result. */
    public <R extends @Nullable Object> R call(Supplier<R> body) {
        return Values.cast(invoke(false, () -> {
            AtomicReference<@Nullable Object> result = new AtomicReference<>();
            Transaction.batch(engine, label -> label.inside(name), () -> result.set(body.get()));
            return result.get();
        }));
    }

    /**
     * Starts work that ends later. The body runs once, on this thread and in no batch, so it makes its writes through
     * other actions. Whatever it or a plugin throws fails the future.
     */
    public <R extends @Nullable Object> CompletableFuture<R> async(Supplier<? extends CompletionStage<R>> body) {
        return Values.cast(future(() -> invoke(true, () -> future(body::get))));
    }

    private CompletableFuture<?> future(Supplier<@Nullable Object> start) {
        try {
            return start.get() instanceof CompletionStage<?> stage
                    ? stage.toCompletableFuture()
                    : CompletableFuture.failedFuture(
                            new IllegalStateException("The async action '" + name + "' of store '" + engine.name()
                                    + "', or a plugin around it, returned no CompletionStage."));
        } catch (Exception e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private @Nullable Object invoke(boolean async, Supplier<@Nullable Object> body) {
        engine.requireOwner();
        return new Call(this, async, engine.extensions.all(), body).proceed();
    }

    /** An action on its way through the plugins, as {@link Extension#aroundAction} gets it. */
    public static final class Call {
        private final Action action;
        private final boolean async;
        private final List<Extension<@Nullable Object>> inner;
        private final Supplier<@Nullable Object> body;

        private Call(
                Action action,
                boolean async,
                List<Extension<@Nullable Object>> inner,
                Supplier<@Nullable Object> body) {
            this.action = action;
            this.async = async;
            this.inner = inner;
            this.body = body;
        }

        /** The action's name. */
        public String name() {
            return action.name;
        }

        /** What was passed to {@link State#action}. */
        public List<@Nullable Object> arguments() {
            return action.arguments;
        }

        /** Whether {@link #proceed} returns a {@code CompletableFuture} of the outcome, as the wrapper then must too. */
        public boolean isAsync() {
            return async;
        }

        /** Runs the later plugins and the action, and returns its result or throws what it threw. */
        public @Nullable Object proceed() {
            if (inner.isEmpty()) {
                return body.get();
            }
            Call next = new Call(action, async, inner.subList(1, inner.size()), body);
            Extension<@Nullable Object> wrapper = inner.getFirst();
            return async ? action.future(() -> wrapper.aroundAction(next)) : wrapper.aroundAction(next);
        }

        /**
         * As {@link #proceed()}, and tells the observer the result or the failure: now, or when an async action ends.
         * An observer that throws is reported, and does not alter the outcome.
         */
        public @Nullable Object proceed(BiConsumer<@Nullable Object, @Nullable Throwable> observer) {
            Object result;
            try {
                result = proceed();
            } catch (Exception e) {
                tell(observer, null, e);
                throw e;
            }
            if (async && result instanceof CompletableFuture<?> future) {
                return future.whenComplete((value, failure) ->
                        tell(observer, value, failure instanceof CompletionException ? failure.getCause() : failure));
            }
            tell(observer, result, null);
            return result;
        }

        private void tell(
                BiConsumer<@Nullable Object, @Nullable Throwable> observer,
                @Nullable Object result,
                @Nullable Throwable failure) {
            try {
                observer.accept(result, failure);
            } catch (Exception e) {
                action.engine.extensions.report("An observer of action '" + name() + "'", e);
            }
        }
    }
}
