package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.function.SerializableConsumer;
import java.io.Serializable;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.testing.Bytes;

class SharedListenerTest {

    static final class Pair implements Serializable {
        final State<Integer> left = State.of(0);
        final State<Integer> right = State.of(0);
        volatile int heard;
    }

    @Test
    void aLambdaThatTwoSubscriptionsShareIsRestored() {
        Pair pair = new Pair();
        SerializableConsumer<Integer> listener = value -> pair.heard = value;
        pair.left.subscribe(listener);
        pair.right.subscribe(listener);

        Pair copy = Bytes.copy(pair);
        copy.right.set(2);

        await().untilAsserted(() -> assertThat(copy.heard).isEqualTo(2));
    }

    @Test
    void aLambdaThatIsReachedBeforeItsSubscriptionIsRestored() {
        Pair pair = new Pair();
        SerializableConsumer<Integer> listener = value -> pair.heard = value;
        pair.left.subscribe(listener);

        Pair copy = (Pair) Bytes.copy(new Object[] {listener, pair})[1];
        copy.left.set(1);

        await().untilAsserted(() -> assertThat(copy.heard).isEqualTo(1));
    }
}
