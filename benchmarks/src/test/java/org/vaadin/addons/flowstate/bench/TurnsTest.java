package org.vaadin.addons.flowstate.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TurnsTest {
    @Test
    void noTwoTakersHaveATurnAtOnce() throws Exception {
        AtomicInteger inside = new AtomicInteger();
        List<Integer> crowds = new CopyOnWriteArrayList<>();

        try (Turns turns = new Turns();
                ExecutorService takers = Executors.newFixedThreadPool(4)) {
            for (int i = 0; i < 200; i++) {
                var unused = takers.submit(() -> {
                    Socket turn = Turns.take(turns.port());
                    crowds.add(inside.incrementAndGet());
                    LockSupport.parkNanos(100_000);
                    inside.decrementAndGet();
                    turn.close();
                    return null;
                });
            }
        }

        assertThat(crowds).hasSize(200).containsOnly(1);
    }
}
