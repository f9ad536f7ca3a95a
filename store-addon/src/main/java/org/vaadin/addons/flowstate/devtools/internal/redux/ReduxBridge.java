package org.vaadin.addons.flowstate.devtools.internal.redux;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.function.SerializablePredicate;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.devtools.ReduxDevTools;
import org.vaadin.addons.flowstate.devtools.internal.feed.CommitFeed;
import org.vaadin.addons.flowstate.devtools.internal.feed.ToolCommands;
import org.vaadin.addons.flowstate.devtools.internal.json.ExportFile;
import org.vaadin.addons.flowstate.devtools.internal.json.MaskedJson;
import org.vaadin.addons.flowstate.internal.page.PageAssets;
import org.vaadin.addons.flowstate.persist.FormatException;
import org.vaadin.addons.flowstate.state.Commit;
import org.vaadin.addons.flowstate.state.Redaction;
import org.vaadin.addons.flowstate.store.Running;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The server's half of {@link ReduxDevTools}. The messages are described in the browser's half, redux-devtools.js. */
public final class ReduxBridge implements CommitFeed.Sink {
    // The file is a module, for its tests and its type check. Without its exports it is the body of a function.
    private static final String INSTALL =
            PageAssets.script("redux-devtools.js") + "\ninstall(this, window.__REDUX_DEVTOOLS_EXTENSION__);";
    private static final int STATES_KEPT = 50;
    private static final int ACTIONS_AT_ONCE = 20;

    private final Element element;
    private final CommitFeed feed;
    private long serial;
    private transient @Nullable Map<Running, StoreChannel> channels;

    /** One store's instance in the extension. JSON cannot bring back what it hides, so the latest states are kept. */
    private static final class StoreChannel {
        final long id;
        final Running source;
        final @Nullable Object first;
        final NavigableMap<Long, @Nullable Object> states = new TreeMap<>();
        // What this extension has asked for since it was last sent anything, and so has already.
        final Set<@Nullable Object> jumps = Collections.newSetFromMap(new IdentityHashMap<>());

        StoreChannel(long id, Running source, @Nullable Object first) {
            this.id = id;
            this.source = source;
            this.first = first;
        }
    }

    public ReduxBridge(Component owner, SerializablePredicate<Running> filter) {
        element = owner.getElement();
        feed = new CommitFeed(owner, running -> !running.isHook() && filter.test(running), this);
        element.addEventListener("flowstate-command", this::receive).addEventData("event.detail");
    }

    public void install() {
        element.executeJs(INSTALL);
    }

    public void stop() {
        feed.stop();
    }

    @Override
    public void clear() {
        channels = null;
    }

    @Override
    public void show(List<Running> reach, List<CommitFeed.Event> events, boolean missed) {
        ArrayNode messages = ExportFile.MAPPER.createArrayNode();
        if (channels == null) {
            messages.addObject().put("type", "clear");
        }
        Map<Running, StoreChannel> old = channels == null ? new HashMap<>() : channels;
        Map<Running, StoreChannel> next = new HashMap<>();
        List<CommitFeed.Event> sent = events.subList(Math.max(0, events.size() - ACTIONS_AT_ONCE), events.size());
        for (Running source : reach) {
            StoreChannel channel = old.remove(source);
            List<CommitFeed.Event> own =
                    sent.stream().filter(event -> event.source().equals(source)).toList();
            if (channel == null) {
                Object first = own.isEmpty()
                        ? source.value().peek()
                        : own.getFirst().commit().before();
                channel = new StoreChannel(++serial, source, first);
                messages.add(init(channel, first));
            } else if (own.isEmpty() && (missed || sent.size() < events.size())) {
                catchUp(channel, messages);
            }
            for (CommitFeed.Event event : own) {
                forward(channel, event.commit(), messages);
            }
            channel.jumps.clear();
            next.put(source, channel);
        }
        old.values().forEach(gone -> messages.add(message("close", gone)));
        channels = next;
        send(messages);
    }

    // A busier store may have crowded this one's commits out.
    private void catchUp(StoreChannel channel, ArrayNode messages) {
        Object now = channel.source.value().peek();
        if (channel.states.isEmpty() || channel.states.get(channel.states.lastKey()) != now) {
            messages.add(withState(message("action", channel), channel, now)
                    .set("action", messages.objectNode().put("type", "(several)")));
        }
    }

    private void forward(StoreChannel channel, Commit<?> commit, ArrayNode messages) {
        if (commit.origin().equals(ToolCommands.ORIGIN) && channel.jumps.contains(commit.after())) {
            return;
        }
        ObjectNode action =
                messages.objectNode().put("type", ToolCommands.name(commit)).put("origin", commit.origin());
        ToolCommands.changes(commit, 20).forEach(action.putArray("changes")::add);
        messages.add(
                withState(message("action", channel), channel, commit.after()).set("action", action));
    }

    private ObjectNode init(StoreChannel channel, @Nullable Object value) {
        return withState(message("init", channel), channel, value);
    }

    private static ObjectNode message(String type, StoreChannel channel) {
        return ExportFile.MAPPER
                .createObjectNode()
                .put("type", type)
                .put("store", channel.id)
                .put("name", channel.source.store().toString());
    }

    private ObjectNode withState(ObjectNode message, StoreChannel channel, @Nullable Object value) {
        String json;
        try {
            json = MaskedJson.write(channel.source.store().name(), value).toString();
        } catch (FormatException e) {
            return error(channel, String.valueOf(e.getMessage()));
        }
        if (json.length() > ExportFile.LARGEST) {
            return error(channel, "The state is larger than the limit of 1 MB. Use the inspector for it.");
        }
        channel.states.put(++serial, value);
        if (channel.states.size() > STATES_KEPT) {
            channel.states.pollFirstEntry();
        }
        return message.put("state", json).put("revision", serial);
    }

    private static ObjectNode error(StoreChannel channel, String text) {
        return message("error", channel).put("text", text);
    }

    private void send(ArrayNode messages) {
        if (!messages.isEmpty()) {
            element.executeJs("this.receive?.(JSON.parse($0))", messages.toString());
        }
    }

    private void receive(DomEvent event) {
        JsonNode command = event.getEventData().path("event.detail");
        String type = command.path("type").stringValue("");
        if (type.equals("connect")) {
            feed.start();
        } else if (channels != null) {
            channels.values().stream()
                    .filter(channel -> channel.id == command.path("store").longValue(0))
                    .findFirst()
                    .ifPresent(channel -> obey(channel, type, command));
        }
    }

    private void obey(StoreChannel channel, String type, JsonNode command) {
        ArrayNode answer = ExportFile.MAPPER.createArrayNode();
        Running source = channel.source;
        ToolCommands.attempt(() -> {
                    switch (type) {
                        case "jump", "load" -> ToolCommands.write(source, type, stateIn(command, channel));
                        case "reset" -> ToolCommands.write(source, type, channel.first);
                        case "commit" -> {}
                        default ->
                            throw new IllegalArgumentException("There is no command " + Redaction.print(type) + ".");
                    }
                    Object now = source.value().peek();
                    channel.jumps.add(now);
                    if (!type.equals("jump")) {
                        answer.add(init(channel, now));
                    }
                })
                .ifPresent(failure -> answer.add(error(channel, failure)));
        send(answer);
    }

    private static @Nullable Object stateIn(JsonNode command, StoreChannel channel) {
        long revision = command.path("revision").longValue(0);
        return channel.states.containsKey(revision)
                ? channel.states.get(revision)
                : MaskedJson.read(
                        channel.source.store().name(),
                        ExportFile.parse(command.path("state").stringValue("")),
                        channel.source.value().peek());
    }
}
