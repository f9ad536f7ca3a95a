package org.vaadin.addons.flowstate.demo.sidebyside;

import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.IFrame;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import org.vaadin.addons.flowstate.demo.DemoPage;

@Route("side-by-side")
@Menu(title = "Side by side", icon = "vaadin:split-h", order = 1.5)
@StyleSheet("styles/side-by-side.css")
public class SideBySideView extends DemoPage {

    public SideBySideView() {
        super(
                "Side by side",
                "Each frame is another user's page, with its own connection to the server. Type in one, or add a line.");
        Div users = new Div(frame("Buyer"), frame("Seller"));
        users.addClassName("side-by-side");
        add(users);
    }

    private static IFrame frame(String user) {
        IFrame frame = new IFrame("side-by-side/" + user);
        frame.setTitle(user + "'s page");
        return frame;
    }
}
