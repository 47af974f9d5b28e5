"""The monitor alone: ros2 launch lookout monitor.launch.py spec:=spec.yaml"""

from launch import LaunchContext, LaunchDescription
from launch.actions import DeclareLaunchArgument, OpaqueFunction
from launch_ros.actions import Node


def generate_launch_description() -> LaunchDescription:
    return LaunchDescription(
        [
            DeclareLaunchArgument("spec", description="The spec file"),
            DeclareLaunchArgument(
                "namespace", default_value="", description="Where relative topic names resolve"
            ),
            DeclareLaunchArgument(
                "use_sim_time", default_value="false", description="Take the time from /clock"
            ),
            DeclareLaunchArgument(
                "client",
                default_value="rcl",
                choices=["rcl", "rcljava"],
                description="The ROS 2 client library",
            ),
            DeclareLaunchArgument(
                "report", default_value="", description="An HTML report to write at the end"
            ),
            OpaqueFunction(function=monitor),
        ]
    )


def monitor(context: LaunchContext) -> list[Node]:
    given = context.launch_configurations
    report = ["--report", given["report"]] if given["report"] else []
    return [
        Node(
            package="lookout",
            executable="lookout",
            namespace=given["namespace"] or None,
            arguments=["run", given["spec"], "--client", given["client"], *report],
            ros_arguments=["-p", f"use_sim_time:={given['use_sim_time']}"],
            output="screen",
        )
    ]
