package org.vaadin.addons.flowstate.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.hazelcast.core.HazelcastInstance;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.ConfigDataApplicationContextInitializer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.vaadin.addons.flowstate.demo.board.Board;
import org.vaadin.addons.flowstate.spring.BackendAutoConfiguration;
import org.vaadin.addons.flowstate.spring.FlowstateAutoConfiguration;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Stores;

class HazelcastProfileTest {

    @Test
    void twoDemosShareTheBoard() throws IOException {
        int first = freePort();
        ApplicationContextRunner demo = new ApplicationContextRunner()
                .withPropertyValues("spring.profiles.active=hazelcast", "demo.hazelcast.members=127.0.0.1:" + first)
                .withInitializer(new ConfigDataApplicationContextInitializer())
                .withConfiguration(
                        AutoConfigurations.of(FlowstateAutoConfiguration.class, BackendAutoConfiguration.class))
                .withUserConfiguration(HazelcastMember.class);

        demo.withPropertyValues("demo.hazelcast.port=" + first).run(one -> {
            State<Board> board = one.getBean(Stores.class).use(Board.STORE);
            demo.withPropertyValues("demo.hazelcast.port=" + freePort())
                    .run(other -> other.getBean(Stores.class)
                            .use(Board.STORE)
                            .at(Board::lastId)
                            .set(42L));

            await().until(() -> board.peek().lastId() == 42);
            assertThat(one.getBean(HazelcastInstance.class)
                            .getMap("flowstate.heads")
                            .keySet())
                    .filteredOn(key -> !key.toString().startsWith("~mark "))
                    .containsExactly("board");
        });
    }

    private static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }
}
