package org.vaadin.addons.flowstate.form.internal.submit;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.function.SerializableConsumer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.form.internal.model.BeanDiff;
import org.vaadin.addons.flowstate.form.internal.model.ChangeReplay;
import org.vaadin.addons.flowstate.form.internal.model.PluginData;
import org.vaadin.addons.flowstate.form.internal.rules.Finding;
import org.vaadin.addons.flowstate.form.internal.rules.RuleRunner;
import org.vaadin.addons.flowstate.form.internal.rules.Text;
import org.vaadin.addons.flowstate.internal.vaadin.SignalUse;
import org.vaadin.addons.flowstate.state.Change;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Extension;
import org.vaadin.addons.flowstate.state.Path;
import org.vaadin.addons.flowstate.state.PathData;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.Write;
import org.vaadin.addons.flowstate.state.internal.model.Shape;
import org.vaadin.addons.flowstate.state.internal.value.Origins;

/**
 * Keeps a form's state equal to a link of another store. The form needs a state of its own because touches, errors and
 * the baseline are one person's, whoever shares the value.
 */
public final class LiveSync<T> implements Extension<T>, SerializableConsumer<@Nullable Object> {
    /** The origin of what comes from the other store. */
    static final String SHARED = "shared";

    private final StoreInstance<T> own;
    private final State<T> shared;
    // The other store's value whose changes by others are in the baseline. In an array, which is compared by identity.
    private final PathData<Object[]> absorbed;
    private @Nullable Conflicts conflicts;
    private transient volatile @Nullable T pulled;

    public LiveSync(StoreInstance<T> own, State<T> shared) {
        this.own = own;
        this.shared = shared;
        absorbed = own.newData();
    }

    public void follow(Component owner, Conflicts with) {
        conflicts = with;
        absorbed.set(Path.root(), new Object[] {own.state().peek()});
        shared.subscribe(owner, this);
        shared.exists().subscribe(owner, this);
    }

    private @Nullable T latest() {
        return shared.exists().peek() ? shared.peek() : null;
    }

    /** What others have changed is no edit of this user's, and so goes into the baseline too. */
    private void absorb(@Nullable T value) {
        SignalUse.untracked(() -> {
            Object[] last = absorbed.get(Path.root());
            if (value != null && last != null && last[0] != value) {
                requireNonNull(conflicts).addToBaseline(last[0], value);
                absorbed.set(Path.root(), new Object[] {value});
            }
        });
    }

    // In the same batch, so that what the other store refuses is undone here too.
    @Override
    public void afterWrite(Write<T> write) {
        List<Change> changes = write.changes();
        if (write.origin().equals(SHARED) || changes.isEmpty()) {
            return;
        }
        shared.store().write(Commit.LOCAL, () -> {
            absorb(latest());
            ChangeReplay.applyAsOwn(changes, shared);
            Optional.ofNullable(latest()).ifPresent(value -> absorbed.set(Path.root(), new Object[] {value}));
        });
    }

    // The other store may have amended the write back to what it had, and then its subscribers hear nothing.
    @Override
    public void onBatchEnd(Commit<T> commit) {
        if (!commit.origin().equals(SHARED)) {
            pull();
        }
    }

    @Override
    public void accept(@Nullable Object signalled) {
        if (signalled == null || signalled != pulled) {
            pull();
        }
    }

    private void pull() {
        T value = latest();
        pulled = value;
        RuleRunner runner = PluginData.find(own.state(), RuleRunner.class, "Validation.plugin(rules)");
        own.write(SHARED, () -> {
            if (value != null) {
                take(value);
                absorb(value);
            }
            // Edits to a value that is gone reach nobody, and the user must not take them for saved.
            runner.report(Path.root(), Finding.Source.CONFLICT, value == null ? Text.Own.REMOVED : null);
        });
    }

    private void take(T value) {
        if (Shape.isBean(value)) {
            // Set as a whole, a bean would count as another one, and all its rules would run again.
            BeanDiff differences =
                    new BeanDiff(own, own.extension(Origins.class).orElseThrow());
            ChangeReplay.apply(differences.between(Path.root(), own.state().peek(), value), own.state());
        } else {
            own.state().set(value);
        }
    }
}
