package org.vaadin.addons.flowstate.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Reader;

class ActionStatusTest {
    private final State<Integer> count = State.of(0, ActionStatus.plugin());
    private final ActionStatus status = ActionStatus.of(count);

    private CompletableFuture<String> startSave() {
        CompletableFuture<String> work = new CompletableFuture<>();
        var unused = count.action("save").async(() -> work);
        return work;
    }

    @Test
    void anActionIsPendingUntilItsLastCallEndsAndOnlyTheNewestFailureCounts() {
        Reader<Boolean> pending = Reader.of(status.pending("save"));
        CompletableFuture<String> older = startSave();
        CompletableFuture<String> newer = startSave();
        assertThat(status.pending("other").peek()).isFalse();

        newer.completeExceptionally(new IOException("newer"));
        assertThat(pending.take()).containsExactly(true);
        older.complete("fine");
        assertThat(pending.take()).containsExactly(false);
        assertThat(status.failure("save").peek()).hasMessage("newer");

        var unused = startSave();
        assertThat(status.failure("save").peek()).isNull();
    }

    @Test
    void aFailureOutlastsTheBatchThatItUndoes() {
        assertThatThrownBy(() -> count.batch(() -> count.action("add").run(() -> {
                    throw new IllegalStateException("full");
                })))
                .hasMessage("full");

        assertThat(status.failure("add").peek()).hasMessage("full");
        assertThatThrownBy(() -> ActionStatus.of(State.of(1))).hasMessageContaining("ActionStatus.plugin()");
    }
}
