package org.vaadin.addons.flowstate.form;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.BlurNotifier;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.HasValidation;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.UI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.vaadin.addons.flowstate.state.State;

/** A test that runs in one UI, with its session locked. */
abstract class InUi {
    @BeforeEach
    final void openUi() {
        MockVaadin.setup();
    }

    @AfterEach
    final void closeUi() {
        MockVaadin.tearDown();
    }

    static <V, F extends Component & HasValue<?, V>> F bound(Form<?> form, F field, State<V> link) {
        UI.getCurrent().add(field);
        form.bind(field, link);
        return field;
    }

    static void leave(Component field) {
        ComponentUtil.fireEvent(field, new BlurNotifier.BlurEvent<>(field, true));
    }

    /** The message, if the field shows as invalid. */
    static String error(HasValidation field) {
        return field.isInvalid() ? field.getErrorMessage() : null;
    }
}
