package org.vaadin.addons.flowstate.persist.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.internal.nodefeature.ElementListenerMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vaadin.addons.flowstate.testing.Tab;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Stands where the script does: a test reads what the server asks of it, and answers in its place. */
final class FakePage {
    private static final JsonMapper JSON = new JsonMapper();

    record Call(String method, JsonNode message) {
        String get(String name) {
            return message.path(name).asString();
        }
    }

    final Tab tab;
    private Element element;
    private int opening;
    private int turn;

    FakePage(Tab tab) {
        this.tab = tab;
    }

    /** The calls since the last time. */
    List<Call> take() {
        tab.run(() -> {});
        List<Call> calls = new ArrayList<>();
        for (var pending : tab.call(() -> tab.ui().getInternals().dumpPendingJavaScriptInvocations())) {
            List<Object> arguments = pending.getInvocation().getParameters();
            if (arguments.size() == 3 && arguments.get(2) instanceof JsonNode message) {
                element = (Element) arguments.get(0);
                calls.add(new Call((String) arguments.get(1), message));
                if (message.has("opening")) {
                    opening = message.get("opening").intValue();
                    turn = 0;
                }
            }
        }
        return calls;
    }

    Call only(String method) {
        List<Call> calls = take();
        assertThat(calls).map(Call::method).containsExactly(method);
        return calls.getFirst();
    }

    /** Answers the opening with an empty storage, and returns the key. */
    String openEmpty() {
        String key = only("open").get("key");
        report(Map.of());
        return key;
    }

    /** Reports a whole entry. */
    void holds(String state, String... lineage) {
        report(Map.of("lineage", lineage, "text", "{\"format\":1,\"schema\":1,\"state\":" + state + "}"));
    }

    void report(Map<String, ?> report) {
        send(JSON.<ObjectNode>valueToTree(report).put("turn", ++turn));
    }

    void confirm(Call write) {
        send(JSON.createObjectNode().set("saved", write.message().get("confirm")));
    }

    private void send(ObjectNode detail) {
        ObjectNode data = JSON.createObjectNode().set("event.detail", detail.put("opening", opening));
        tab.run(() -> element.getNode()
                .getFeature(ElementListenerMap.class)
                .fireEvent(new DomEvent(element, "report", data)));
    }
}
