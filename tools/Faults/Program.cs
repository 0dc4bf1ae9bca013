using Ssle.Faults;

if (args is not [Worker.Flag, var solver, .. var claims])
    return await FaultsCommand.Run(args);
Worker.Run(claims, solver);
return 0;
