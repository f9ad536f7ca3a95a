package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkerTest {

    @Test
    void aBackgroundWorkerRunsItsTasksInTheOrderThatTheyWereGiven() {
        Worker worker = Worker.background();
        List<Integer> run = new ArrayList<>();

        for (int burst = 0; burst < 2000; burst++) {
            run.clear();
            IntStream.range(0, 10)
                    .mapToObj(i -> CompletableFuture.runAsync(() -> run.add(i), worker::execute))
                    .toList()
                    .forEach(CompletableFuture::join);

            assertThat(run).hasSize(10).isSorted();
        }
    }
}
