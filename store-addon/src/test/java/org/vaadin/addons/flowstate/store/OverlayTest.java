package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.contextmenu.ContextMenu;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.popover.Popover;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

/** Dialogs and their kin, opened from a view under a provider. */
class OverlayTest {
    private static final Store<Integer> COUNT = Store.session("count", () -> 0);
    private static final Store<Integer> OTHER = Store.session("other", () -> 9);

    @RegisterExtension
    final App app = new App();

    private final Div view = new Div();
    private Tab tab;

    @BeforeEach
    void open() {
        tab = app.tab();
        tab.show(() -> new StoreProvider().provide(COUNT, 3).add(() -> new Div(view)));
    }

    private void respond() {
        tab.ui().getInternals().getStateTree().runExecutionsBeforeClientResponse();
    }

    @Test
    void aPopoverOrAMenuSeesTheProviderOfItsTarget() {
        tab.run(() -> {
            Span content = new Span();
            new Popover(content).setTarget(view);
            assertThat(COUNT.use(content).get()).isEqualTo(3);
            respond();
            assertThat(content.isAttached()).isTrue();
            assertThat(COUNT.use(content).get()).isEqualTo(3);
            assertThat(COUNT.use(new ContextMenu(view)).get()).isEqualTo(3);
        });
    }

    @Test
    void aDialogThatIsBuiltForTheViewGoesOnSeeingItsProvider() {
        tab.run(() -> {
            Span content = new Span();
            Dialog dialog = StoreProvider.build(view, () -> {
                assertThat(COUNT.use(content).get()).isEqualTo(3);
                return new Dialog(content);
            });
            dialog.open();
            Dialog outer = StoreProvider.build(tab.ui(), Dialog::new);
            tab.ui().add(outer);
            respond();
            assertThat(COUNT.use(content).get()).isEqualTo(3);
            assertThat(COUNT.use(outer).get()).isZero();
        });
    }

    @Test
    void anOverlayOfUnknownOriginIsRefusedOnlyWhatAProviderHas() {
        tab.run(() -> {
            for (Component overlay : List.of(new Dialog(), new ConfirmDialog(), new Notification(), new Popover())) {
                tab.ui().add(overlay);
                assertThatThrownBy(() -> COUNT.use(overlay))
                        .hasMessageContainingAll("'count'", "StoreProvider.build(view");
                assertThat(OTHER.use(overlay).get()).isEqualTo(9);
            }
        });
    }

    @Test
    void contentThatUsedTheOuterStoreBeforeItsDialogOpenedIsReported() {
        tab.run(() -> {
            Span content = new Span();
            COUNT.use(content);
            new Dialog(content).open();
            respond();
        });
        assertThat(tab.user().takeErrors()).singleElement().asString().contains("StoreProvider.build(view");
    }
}
