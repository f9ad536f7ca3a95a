package org.vaadin.addons.flowstate.browser;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ServerLogTest {

    @Test
    void onlyAPushThatFoundItsPageClosedIsPassedOver() {
        String log = """
                10:01 ERROR Exception in push connection
                java.lang.IllegalStateException: Message will not be sent because the WebSocket session has been closed
                10:02 ERROR Exception in push connection
                java.lang.NullPointerException
                10:03 ERROR Cannot reach the database
                java.net.SocketException: Connection reset
                """;

        assertThat(ServerLog.errors(log))
                .containsExactly("10:02 ERROR Exception in push connection", "10:03 ERROR Cannot reach the database");
    }

    @Test
    void aFailureToCloseAConnectionIsPassedOverUnlessItCameThroughTheAddOn() {
        String log = """
            10:01 ERROR Failed to cancel resource: 1
                at com.vaadin.flow.server.communication.PushHandler.connectionLost
            10:02 ERROR Failed to cancel resource: 2
                at org.vaadin.addons.flowstate.store.Stores.get
            """;

        assertThat(ServerLog.errors(log)).containsExactly("10:02 ERROR Failed to cancel resource: 2");
    }

    @Test
    void aFailureOfThePushLibraryIsPassedOverOnlyWhileTheServerStops() {
        String log = """
                10:01 ERROR Unexpected error
                java.util.concurrent.RejectedExecutionException
                    at org.atmosphere.cpr.DefaultBroadcaster.start(DefaultBroadcaster.java:510)
                10:02 ERROR No AtmosphereHandler found
                10:03 ERROR Cannot store the last writes
                java.util.concurrent.RejectedExecutionException
                """;

        assertThat(ServerLog.errors(log)).hasSize(3);
        assertThat(ServerLog.errorsWhileStopping(log)).containsExactly("10:03 ERROR Cannot store the last writes");
    }
}
