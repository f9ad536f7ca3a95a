package org.vaadin.addons.flowstate.form;

import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.github.mvysny.kaributesting.v10.Routes;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.State;

class LeavingTest extends InUi {
    private static final Rules<Sale> NONE = Rules.of(r -> {});

    @Route("here")
    public static class Here extends Div {}

    @Route("there")
    public static class There extends Div {}

    private Component view;

    @BeforeEach
    void navigate() {
        MockVaadin.tearDown();
        Routes routes = new Routes();
        routes.getRoutes().addAll(List.of(Here.class, There.class));
        MockVaadin.setup(routes);
        view = UI.getCurrent().navigate(Here.class).orElseThrow();
    }

    private static Form<Sale> edited() {
        Form<Sale> form = Form.of(Sale.START, NONE);
        form.state().at(Sale::name).set("Bo");
        return form;
    }

    private static void answer(boolean leave) {
        ConfirmDialog question = _get(ConfirmDialog.class);
        ComponentUtil.fireEvent(
                question,
                leave ? new ConfirmDialog.ConfirmEvent(question, true) : new ConfirmDialog.CancelEvent(question, true));
        question.close();
    }

    @Test
    void twoFormsOnAPageAskOnce() {
        edited().confirmLeaving(view);
        edited().confirmLeaving(view);

        UI.getCurrent().navigate(There.class);
        answer(false);
        assertThat(view.isAttached()).isTrue();
        UI.getCurrent().navigate(There.class);
        answer(true);

        assertThat(view.isAttached()).isFalse();
        assertThat(_find(ConfirmDialog.class)).isEmpty();
    }

    @Test
    void inputThatWasRefusedIsAnEditToAskAbout() {
        Form<Sale> form = Form.of(Sale.START, NONE);
        form.confirmLeaving(view);
        TextField name = bound(form, new TextField(), form.state().at(Sale::name));
        name.setMaxLength(3);
        name.setValue("Bartholomew");

        UI.getCurrent().navigate(There.class);

        assertThat(_find(ConfirmDialog.class)).hasSize(1);
    }

    @Test
    void someoneWhoOnlyWatchedIsNotAsked() {
        State<Sale> store = State.of(Sale.START);
        Form.live(view, store, NONE).confirmLeaving(view);
        store.at(Sale::name).set("Bo");

        UI.getCurrent().navigate(There.class);

        assertThat(view.isAttached()).isFalse();
    }

    @Test
    void pickingAnotherRowAsksOnlyIfThereAreEdits() {
        Form<Sale> form = edited();
        List<String> done = new ArrayList<>();
        Runnable pick = () -> form.confirmDiscard(
                () -> {
                    form.load(Sale.START);
                    done.add("loaded");
                },
                () -> done.add("stayed"));

        pick.run();
        answer(false);
        assertThat(form.state().get().name()).isEqualTo("Bo");
        pick.run();
        answer(true);
        pick.run();

        assertThat(done).containsExactly("stayed", "loaded", "loaded");
    }

    @Test
    void aDialogWithACloseListenerOfItsOwnIsLeftToThat() {
        Dialog dialog = new Dialog();
        dialog.addDialogCloseActionListener(event -> dialog.setHeaderTitle("Not yet"));
        Form.of(Sale.START, NONE).confirmLeaving(dialog);
        dialog.open();
        MockVaadin.clientRoundtrip(true);

        ComponentUtil.fireEvent(dialog, new Dialog.DialogCloseActionEvent(dialog, true));

        assertThat(dialog.isOpened()).isTrue();
    }

    @Test
    void anActionThatWasConfirmedNavigatesWithoutASecondQuestion() {
        Form<Sale> form = edited();
        form.confirmLeaving(view);

        form.confirmDiscard(() -> UI.getCurrent().navigate(There.class), () -> {});
        answer(true);

        assertThat(view.isAttached()).isFalse();
    }
}
