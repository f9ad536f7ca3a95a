package org.vaadin.addons.flowstate.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.dom.DomEvent;
import com.vaadin.flow.internal.nodefeature.ElementListenerMap;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.devtools.internal.feed.ToolCommands;
import org.vaadin.addons.flowstate.devtools.internal.json.ExportFile;
import org.vaadin.addons.flowstate.plugin.Preset;
import org.vaadin.addons.flowstate.state.Sensitive;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;
import tools.jackson.databind.JsonNode;

class BridgeTest {
    record Login(String user, @Sensitive String password) implements Serializable {}

    static final Store<Login> LOGIN = Store.session("login", () -> new Login("ann", "secret1"))
            .with(Preset.at(Login::user).refuse(String::isBlank, "Enter a user"));

    @RegisterExtension
    final App app = new App();

    private Tab tab;
    private State<Login> login;
    private ReduxDevTools bridge;

    @BeforeEach
    void open() {
        tab = app.tab();
        login = tab.call(LOGIN::use);
        bridge = tab.show(ReduxDevTools::new);
    }

    private List<JsonNode> sent() {
        return tab.call(() -> tab.ui().getInternals().dumpPendingJavaScriptInvocations().stream()
                .map(pending -> pending.getInvocation())
                .filter(call -> call.getExpression().contains("this.receive"))
                .flatMap(call -> ExportFile.MAPPER
                        .readTree((String) call.getParameters().getFirst())
                        .valueStream())
                .toList());
    }

    private List<JsonNode> ask(Map<String, Object> command) {
        JsonNode data = ExportFile.MAPPER.valueToTree(Map.of("event.detail", command));
        tab.run(() -> bridge.getElement()
                .getNode()
                .getFeature(ElementListenerMap.class)
                .fireEvent(new DomEvent(bridge.getElement(), "flowstate-command", data)));
        return sent();
    }

    private JsonNode connect() {
        return ask(Map.of("type", "connect")).getLast();
    }

    @Test
    void nothingIsSentUntilThePageHasFoundTheExtension() {
        tab.run(() -> login.at(Login::user).set("bea"));
        assertThat(sent()).isEmpty();

        assertThat(connect().get("state").stringValue()).isEqualTo("{\"user\":\"bea\",\"password\":\"<hidden>\"}");
    }

    @Test
    void anActionIsSentWithoutItsSecrets() {
        connect();

        tab.run(() -> login.action("logIn", "secret2").run(() -> login.set(new Login("bea", "secret2"))));

        assertThat(sent())
                .singleElement()
                .asString()
                .contains("\"type\":\"logIn\"", "bea")
                .doesNotContain("secret");
    }

    @Test
    void aJumpRestoresEvenHiddenValuesAndIsNotEchoed() {
        JsonNode init = connect();
        tab.run(() -> login.set(new Login("bea", "secret2")));
        sent();

        assertThat(ask(Map.of("type", "jump", "store", init.get("store"), "revision", init.get("revision"))))
                .isEmpty();
        assertThat(login.peek()).isEqualTo(new Login("ann", "secret1"));
    }

    @Test
    void aJumpMadeInAnotherTabIsAnActionHere() {
        connect();

        tab.run(() -> login.store()
                .write(
                        ToolCommands.ORIGIN,
                        () -> login.action("jump")
                                .run(() -> login.at(Login::user).set("bea"))));

        assertThat(sent()).singleElement().asString().contains("bea");
    }

    @Test
    void anImportKeepsHiddenValuesAndAResetGoesBackToTheFirstState() {
        JsonNode store = connect().get("store");

        assertThat(ask(Map.of("type", "load", "store", store, "state", "{\"user\":\"cy\",\"password\":\"<hidden>\"}")))
                .singleElement()
                .asString()
                .contains("init", "cy");
        assertThat(login.peek()).isEqualTo(new Login("cy", "secret1"));
        assertThat(ask(Map.of("type", "reset", "store", store)))
                .singleElement()
                .asString()
                .contains("init", "ann");
    }

    @Test
    void badStatesGetAnErrorAndUnknownStoresNothing() {
        JsonNode store = connect().get("store");

        assertThat(ask(Map.of("type", "load", "store", store, "state", "{\"user\":\" \"}")))
                .singleElement()
                .asString()
                .contains("error", "Enter a user");
        assertThat(ask(Map.of("type", "jump", "store", store, "state", "{")))
                .singleElement()
                .asString()
                .contains("not valid");
        assertThat(ask(Map.of("type", "load", "store", 999, "state", "{\"user\":\"cy\"}")))
                .isEmpty();
        assertThat(login.peek().user()).isEqualTo("ann");
    }

    @Test
    void aStoreThatEndsIsClosed() {
        connect();

        tab.run(() -> app.stores().destroy(LOGIN));

        assertThat(sent()).singleElement().asString().contains("close");
    }
}
