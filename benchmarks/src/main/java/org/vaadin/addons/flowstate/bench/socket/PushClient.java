package org.vaadin.addons.flowstate.bench.socket;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A browser as the server sees it: a session, a UI with the view, and a push connection. */
final class PushClient implements WebSocket.Listener {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final JsonMapper JSON = new JsonMapper();
    private static final String SYNC_ID = "\"syncId\":";

    private final String host;
    private final String cookie;
    private final String push;
    private final Consumer<String> listener;
    private final StringBuilder unread = new StringBuilder();
    private final Map<Integer, String> early = new HashMap<>();

    private volatile @Nullable WebSocket socket;
    private volatile boolean reading = true;
    private volatile int lastSeen;
    private volatile @Nullable String fault;

    /** Opens the view. The listener is given each push. */
    PushClient(int port, Consumer<String> listener) throws IOException, InterruptedException {
        this.listener = listener;
        host = "://127.0.0.1:" + port;
        HttpResponse<String> init = send(request("/?v-r=init&location=&query="));
        cookie = init.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", "");
        JsonNode app = JSON.readTree(init.body()).path("appConfig");
        String ui = "&v-uiId=" + app.path("v-uiId").asInt();
        push = "/VAADIN/push?v-r=push" + ui + "&v-pushId="
                + app.path("uidl").path("Vaadin-Push-ID").asString()
                + "&X-Atmosphere-Framework=3.1.2-javascript&X-Atmosphere-TrackMessageSize=true&X-Atmosphere-tracking-id="
                + UUID.randomUUID();
        String navigate =
                """
                {"csrfToken":"%s","syncId":0,"clientId":0,"rpc":[{"type":"event","node":1,"event":"ui-navigate",
                 "data":{"route":"","query":"","appShellTitle":"","historyState":{},"trigger":""}}]}
                """.formatted(app.path("uidl").path("Vaadin-Security-Key").asString());
        lastSeen = syncId(send(request("/?v-r=uidl" + ui)
                        .header("Cookie", cookie)
                        .POST(HttpRequest.BodyPublishers.ofString(navigate)))
                .body());
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http" + host + path));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static int syncId(String message) {
        int from = message.lastIndexOf(SYNC_ID) + SYNC_ID.length();
        int to = from;
        while (Character.isDigit(message.charAt(to))) {
            to++;
        }
        return Integer.parseInt(message, from, to, 10);
    }

    void connect() {
        socket = HTTP.newWebSocketBuilder()
                .header("Cookie", cookie)
                .buildAsync(URI.create("ws" + host + push + "&X-Atmosphere-Transport=websocket"), this)
                .join();
    }

    void disconnect() {
        requireNonNull(socket).abort();
    }

    /** Makes one long-polling request, which returns with the next pushes. */
    void poll() throws IOException, InterruptedException {
        take(send(request(push + "&X-Atmosphere-Transport=long-polling")
                        .header("Cookie", cookie)
                        .header("X-Vaadin-LastSeenServerSyncId", Integer.toString(lastSeen)))
                .body());
    }

    void setReading(boolean now) {
        reading = now;
        if (now) {
            requireNonNull(socket).request(1);
        }
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        take(text);
        if (reading) {
            from.request(1);
        }
        return null;
    }

    /** Each message is its length, a bar and its text. Between them come spaces and heartbeats. */
    private void take(CharSequence text) {
        unread.append(text);
        for (int bar = unread.indexOf("|"); bar >= 0; bar = unread.indexOf("|")) {
            int end = bar
                    + 1
                    + Integer.parseInt(unread.substring(0, bar).replace("X", "").strip());
            if (end > unread.length()) {
                return;
            }
            String message = unread.substring(bar + 1, end);
            unread.delete(0, end);
            if (message.contains(SYNC_ID)) {
                if (socket == null) {
                    takePolled(message);
                } else {
                    show(message);
                }
            }
        }
    }

    /** Vaadin sends a poller each push until it is confirmed. Its client skips those that it has, and holds those that are early. */
    private void takePolled(String message) {
        if (syncId(message) > lastSeen) {
            early.put(syncId(message), message);
        }
        for (String next = early.remove(lastSeen + 1); next != null; next = early.remove(lastSeen + 1)) {
            show(next);
        }
    }

    private void show(String message) {
        if (syncId(message) != lastSeen + 1) {
            fault = "Push " + syncId(message) + " came after " + lastSeen;
        }
        lastSeen = syncId(message);
        listener.accept(message);
    }

    /** Null unless a push was lost, doubled or out of order. */
    @Nullable
    String fault() {
        return fault;
    }
}
