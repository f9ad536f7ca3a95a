package org.vaadin.addons.flowstate.browser;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ServerLogTest {

    @Test
    void aConnectionThatEndsUnderThePushLibraryIsPassedOver() {
        String log = """
                10:01 ERROR Exception in push connection
                java.lang.IllegalStateException: Message will not be sent because the WebSocket session has been closed
                    at org.atmosphere.container.version.JSR356WebSocket.write
                10:02 ERROR Exception in push connection
                java.lang.IllegalStateException: Request object no longer valid. This object has been cancelled
                    at org.atmosphere.cpr.AtmosphereResourceImpl.getRequest
                    at com.vaadin.flow.server.communication.PushHandler.connectionLost
                10:03 ERROR Failed to cancel resource: 1
                    at org.atmosphere.cpr.AsynchronousProcessor.completeLifecycle
                10:04 ERROR Cannot reach the database
                java.net.SocketException: Connection reset
                """;

        assertThat(ServerLog.errors(log)).containsExactly("10:04 ERROR Cannot reach the database");
    }

    @Test
    void aFailureOfOurCodeIsNoticedThoughThePushLibraryCalledIt() {
        String log = """
                10:01 ERROR Exception in push connection
                java.lang.RuntimeException
                    at org.atmosphere.cpr.DefaultBroadcaster.executeAsyncWrite
                Caused by: java.lang.NullPointerException
                    at org.vaadin.addons.flowstate.store.Stores.get
                10:02 ERROR Failed to cancel resource: 2
                    at org.atmosphere.cpr.AsynchronousProcessor.completeLifecycle
                    at org.vaadin.addons.flowstate.browser.Visitor.close
                """;

        assertThat(ServerLog.errors(log)).containsExactly("10:01 ERROR Exception in push connection");
    }

    @Test
    void aRequestThatFindsThePushLibraryGoneIsPassedOverOnlyWhileTheServerStops() {
        String log = """
                10:02 ERROR No AtmosphereHandler found
                10:03 ERROR Cannot store the last writes
                java.util.concurrent.RejectedExecutionException
                """;

        assertThat(ServerLog.errors(log)).hasSize(2);
        assertThat(ServerLog.errorsWhileStopping(log)).containsExactly("10:03 ERROR Cannot store the last writes");
    }

    @Test
    void theLogOfAPlainTomcatIsReadToo() {
        String log = """
                [main] INFO com.vaadin.flow.server.startup.ServletDeployer - Deploying
                [two words] ERROR com.vaadin.flow.server.DefaultErrorHandler - Unexpected error
                Dec 24, 2026 10:52:13 PM org.apache.catalina.core.StandardWrapperValve invoke
                SEVERE: Servlet.service() threw exception
                [main] WARN org.atmosphere.cpr.AtmosphereFramework - No cache
                    at org.atmosphere.cpr.AtmosphereFramework.init
                """;

        assertThat(ServerLog.errors(log))
                .containsExactly(
                        "[two words] ERROR com.vaadin.flow.server.DefaultErrorHandler - Unexpected error",
                        "SEVERE: Servlet.service() threw exception");
    }
}
