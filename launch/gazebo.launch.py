"""The rover mission beside Gazebo Harmonic: ros2 launch lookout gazebo.launch.py

Gazebo moves the robot and keeps the time. Lookout's camera and radiation sensors follow its
odometry. It takes the arguments of mission.launch.py too.
"""

from pathlib import Path

from ament_index_python.packages import get_package_share_directory
from launch import LaunchContext, LaunchDescription
from launch.actions import (
    DeclareLaunchArgument,
    ExecuteProcess,
    IncludeLaunchDescription,
    OpaqueFunction,
    Shutdown,
)
from launch.launch_description_sources import PythonLaunchDescriptionSource
from launch_ros.actions import Node


def generate_launch_description() -> LaunchDescription:
    mission = PythonLaunchDescriptionSource(str(Path(__file__).with_name("mission.launch.py")))
    return LaunchDescription(
        [
            DeclareLaunchArgument(
                "gui",
                default_value="true",
                choices=["true", "false"],
                description="Open Gazebo's window",
            ),
            IncludeLaunchDescription(mission, launch_arguments=[("follow_gazebo", "true")]),
            OpaqueFunction(function=gazebo),
        ]
    )


def gazebo(context: LaunchContext) -> list[ExecuteProcess]:
    given = context.launch_configurations
    files = Path(get_package_share_directory("lookout"), "sim", "gazebo")
    server_only = [] if given["gui"] == "true" else ["-s"]
    return [
        ExecuteProcess(
            cmd=["gz", "sim", "-r", *server_only, str(files / "hall.sdf")],
            output="screen",
            on_exit=Shutdown(reason="Gazebo has ended"),
        ),
        Node(
            package="ros_gz_bridge",
            executable="parameter_bridge",
            namespace=given["namespace"] or None,
            parameters=[{"config_file": str(files / "bridge.yaml")}],
            output="screen",
        ),
    ]
