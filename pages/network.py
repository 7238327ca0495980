from linkviz.ui import frame, network_view

with frame.page("Network") as view:
    network_view.show(view)
