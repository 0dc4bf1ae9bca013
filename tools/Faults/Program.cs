using Ssle.Faults;

if (args is not [Worker.Flag, .. var checks])
    return await FaultsCommand.Run(args);
Worker.Run(checks);
return 0;
